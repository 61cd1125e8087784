package org.regimen.persontime.table;

import java.util.Optional;
import org.regimen.api.Option;
import org.regimen.api.Options;

/**
 * Options in which one key is overridden or removed. It keeps the data section true of rows that
 * have been reshaped or split.
 */
public record OverriddenOptions(Options base, Option<?> key, Optional<?> value) implements Options {
  public static <T> Options with(Options base, Option<T> key, T value) {
    return new OverriddenOptions(base, key, Optional.of(value));
  }

  public static Options without(Options base, Option<?> key) {
    return new OverriddenOptions(base, key, Optional.empty());
  }

  @Override
  @SuppressWarnings("unchecked") // with() ties the value's type to the key's.
  public <T> Optional<T> find(Option<T> option) {
    return option.equals(key) ? ((Optional<T>) value).or(option::defaultValue) : base.find(option);
  }

  @Override
  public boolean isGiven(Option<?> option) {
    return option.equals(key) ? value.isPresent() : base.isGiven(option);
  }

  @Override
  public String origin() {
    return base.origin();
  }

  @Override
  public String origin(Option<?> option) {
    return base.origin(option);
  }
}
