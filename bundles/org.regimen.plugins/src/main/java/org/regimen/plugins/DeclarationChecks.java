package org.regimen.plugins;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.regimen.api.Estimator;
import org.regimen.api.Option;

/**
 * Checks an estimator's id, description, citation and options, from which the help, the forms and
 * the schema are made.
 */
final class DeclarationChecks {
  static final Pattern ID = Pattern.compile("[A-Za-z][A-Za-z0-9_-]*(\\.[A-Za-z0-9_-]+)*");
  private static final Pattern KEY = Pattern.compile("[a-z][a-z0-9_]*");
  private static final Set<String> SHARED_KEYS =
      Set.of(
          "estimator",
          "strategies",
          "seed",
          "weights",
          "reference",
          "report_at",
          "bootstrap",
          "confidence",
          "cut_at");

  private DeclarationChecks() {}

  static List<String> faults(Estimator estimator) {
    List<String> faults = new ArrayList<>();
    if (!ID.matcher(estimator.id()).matches()) {
      faults.add("The id must be a letter and then letters, digits, hyphens or dots.");
    }
    if (estimator.description().isBlank()) {
      faults.add("The description is empty.");
    }
    if (estimator.citation().isBlank()) {
      faults.add("The citation is empty.");
    }
    estimator.options().stream()
        .map(Option::key)
        .filter(SHARED_KEYS::contains)
        .forEach(key -> faults.add("The option '" + key + "' has a key that all analyses share."));
    check(estimator.options(), "", faults);
    return faults;
  }

  private static void check(List<Option<?>> options, String path, List<String> faults) {
    Set<String> keys = new HashSet<>();
    for (Option<?> option : options) {
      String name = "The option '" + path + option.key() + "' ";
      if (option.help().isBlank()) {
        faults.add(name + "has no help.");
      }
      if (!KEY.matcher(option.key()).matches()) {
        faults.add(name + "needs a key of lower-case letters, digits and underscores.");
      }
      if (!keys.add(option.key())) {
        faults.add(name + "is declared twice.");
      }
      Option<?> inner = option;
      while (inner.kind() != Option.Kind.GROUP && !inner.parts().isEmpty()) {
        inner = inner.parts().get(0);
      }
      check(inner.parts(), path + option.key() + ".", faults);
    }
  }
}
