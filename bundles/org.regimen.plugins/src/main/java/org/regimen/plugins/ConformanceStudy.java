package org.regimen.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Option;

/**
 * The study on which an estimator is verified. The estimator may supply any of its sections, and
 * the suite fills in the rest.
 */
record ConformanceStudy(String text, ConformanceData data) {
  static final String DATA_FILE = "cohort.csv";

  private static final String DATA =
      """
      data:
        file: cohort.csv
        id: id
        start: from
        stop: to
        treatment: %s
        treatment_pattern: %s
        outcome: died
        censoring: lost
        planned_end: 5
      """;
  private static final String BASELINE = DATA.formatted("exposed", "baseline");
  private static final List<String> DEFAULTS =
      List.of(
          "format: 1\n",
          DATA.formatted("treated", "initiation"),
          "strategies:\n  never: {set: 0}\n  always: {set: 1}\n",
          """
          weights:
            treatment: {numerator: 1, denominator: male + marker}
            censoring: {denominator: marker, timing: after-outcome}
          """);

  static String resource(Estimator estimator) {
    return "conformance/" + estimator.id();
  }

  /**
   * Returns the estimator's own study. If it has none, this returns two guesses, with a
   * time-varying and a baseline treatment, and the suite takes the first that has no errors.
   */
  static List<ConformanceStudy> candidates(Estimator estimator) {
    ConformanceData data =
        read(estimator, ".csv").map(ConformanceData::of).orElseGet(ConformanceData::simulated);
    return read(estimator, ".yaml")
        .map(List::of)
        .orElseGet(
            () -> List.of(guess(estimator, "treated"), BASELINE + guess(estimator, "exposed")))
        .stream()
        .map(own -> new ConformanceStudy(complete(own), data))
        .toList();
  }

  private static Optional<String> read(Estimator estimator, String ending) {
    try (InputStream in =
        estimator.getClass().getResourceAsStream("/" + resource(estimator) + ending)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Appends the default sections that a study lacks. They come last, so that line numbers in
   * messages are those of the estimator's own file.
   */
  private static String complete(String own) {
    boolean ownData = own.lines().anyMatch(line -> line.startsWith("data:"));
    return DEFAULTS.stream()
        // The default weights model the default treatment, so they need the default data keys.
        .filter(section -> !(ownData && section.startsWith("weights:")))
        .filter(
            section ->
                own.lines()
                    .noneMatch(
                        line -> line.startsWith(section.substring(0, section.indexOf(':') + 1))))
        .collect(Collectors.joining("", own + "\n", ""));
  }

  private static String guess(Estimator estimator, String treatment) {
    return "analyses:\n  trial:\n    estimator: '%s'\n%s"
        .formatted(
            estimator.id(),
            required(estimator.options(), treatment)
                .map(key -> "    " + key + "\n")
                .collect(Collectors.joining()));
  }

  private static Stream<String> required(List<Option<?>> options, String treatment) {
    return options.stream()
        .filter(Option::isRequired)
        .map(option -> option.key() + ": " + value(option, treatment));
  }

  private static String value(Option<?> option, String treatment) {
    return switch (option.kind()) {
      case FLAG -> "false";
      case INTEGER -> Integer.toString(Math.max(1, option.least()));
      case NUMBER -> "1";
      case TEXT, EXPRESSION -> "male";
      case CHOICE -> option.choices().keySet().iterator().next();
      case MODEL -> treatment + " + male + age";
      case TABLE -> DATA_FILE;
      case GROUP -> required(option.parts(), treatment).collect(Collectors.joining(", ", "{", "}"));
      case LIST, NAMED_OR_ONE -> value(option.parts().get(0), treatment);
      case NAMED -> "{marker: " + value(option.parts().get(0), treatment) + "}";
    };
  }

  ConformanceStudy with(ConformanceData other) {
    return new ConformanceStudy(text, other);
  }
}
