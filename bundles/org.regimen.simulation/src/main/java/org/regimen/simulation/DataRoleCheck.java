package org.regimen.simulation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.regimen.data.InputException;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Checks that a study is about the design's population, clock, treatment and outcome. */
final class DataRoleCheck {
  /**
   * The data keys that may differ from the design's, because they affect the estimates but not the
   * estimands.
   */
  private static final Set<String> IGNORED_KEYS =
      Set.of("file", "time_unit", "derive", "censoring", "planned_end", "interval");

  private static final String PATTERN = "treatment_pattern";

  private DataRoleCheck() {}

  /**
   * Throws an {@link InputException} at the first role in which a study differs from the design's.
   * The engine must have accepted both.
   */
  static void requireSame(String study, String design, String origin) {
    Map<String, String> given = roles(study);
    Map<String, String> wanted = roles(design);
    // The pattern "switching" leaves the treatment as it is, so it is always allowed. Any other
    // could make the engine rewrite the treatment, and must match the design's.
    if (given.getOrDefault(PATTERN, "switching").equals("switching")) {
      given.remove(PATTERN);
      wanted.remove(PATTERN);
    }
    Set<String> keys = new TreeSet<>(given.keySet());
    keys.addAll(wanted.keySet());
    for (String key : keys) {
      String value = wanted.get(key);
      if (!Objects.equals(given.get(key), value)) {
        throw new InputException(
            origin,
            "data."
                + key
                + " differs from the design's, so the design's truth is not this study's.",
            value == null ? "Remove it." : "Write " + key + ": " + value + ".");
      }
    }
  }

  private static Map<String, String> roles(String study) {
    LoadSettings settings =
        LoadSettings.builder()
            .setAllowDuplicateKeys(true)
            .setAllowNonScalarKeys(true)
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .build();
    Map<?, ?> top = (Map<?, ?>) new Load(settings).loadFromString(study);
    Map<String, String> roles = new HashMap<>();
    ((Map<?, ?>) requireNonNull(top.get("data")))
        .forEach(
            (key, value) ->
                roles.put(
                    String.valueOf(key),
                    String.valueOf(
                        value instanceof List<?> one && one.size() == 1 ? one.get(0) : value)));
    roles.keySet().removeAll(IGNORED_KEYS);
    roles.remove("outcome_type", "event");
    return roles;
  }
}
