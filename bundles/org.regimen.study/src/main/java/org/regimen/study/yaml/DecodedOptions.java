package org.regimen.study.yaml;

import java.util.Map;
import java.util.Optional;
import org.regimen.api.Option;
import org.regimen.api.Options;

/** The values of a mapping's options, each stored under the option that decoded it. */
public record DecodedOptions(String origin, Map<Option<?>, Value> values) implements Options {

  record Value(String origin, Object value) {}

  @Override
  @SuppressWarnings("unchecked") // The decoder makes the type that the option's kind stands for.
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(values.get(option))
        .map(found -> (T) found.value())
        .or(option::defaultValue);
  }

  @Override
  public boolean isGiven(Option<?> option) {
    return values.containsKey(option);
  }

  @Override
  public String origin(Option<?> option) {
    return Optional.ofNullable(values.get(option)).map(Value::origin).orElse(origin);
  }
}
