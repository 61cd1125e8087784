package org.regimen.persontime.table;

import java.util.Optional;
import org.regimen.api.Option;
import org.regimen.api.Options;

/** Empty options that remember their line in the study, for messages. */
public record EmptyOptions(String origin) implements Options {
  @Override
  public <T> Optional<T> find(Option<T> option) {
    return option.defaultValue();
  }

  @Override
  public boolean isGiven(Option<?> option) {
    return false;
  }

  @Override
  public String origin(Option<?> option) {
    return origin;
  }
}
