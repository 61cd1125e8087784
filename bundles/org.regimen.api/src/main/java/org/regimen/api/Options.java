package org.regimen.api;

import java.util.Optional;

/** The validated values that a study gives for an estimator's {@link Option}s. */
public interface Options {

  /** The value that the study gives, or else the default. */
  <T> Optional<T> find(Option<T> option);

  /** Whether the study gives the option. */
  boolean isGiven(Option<?> option);

  /** Where these options were written, such as "study.yaml, line 30". */
  String origin();

  /** Where one option was written; if it was not, {@link #origin()}. */
  String origin(Option<?> option);

  /** The value of an option that is required or has a default. */
  default <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(() -> new IllegalArgumentException(option.key() + " has no default"));
  }
}
