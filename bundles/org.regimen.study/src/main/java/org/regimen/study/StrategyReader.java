package org.regimen.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Strategy;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.formula.Expression;
import org.regimen.study.yaml.OptionDecoder;
import org.regimen.study.yaml.YamlNode;

/** Reads one entry of a study's strategies. */
final class StrategyReader {
  private static final Option<Expression> WHERE =
      Option.expression(
          "where",
          "Sets treatment only where this holds, such as cd4 < 350. Elsewhere it is left alone.");
  private static final Option<Expression> START_WHEN =
      Option.expression(
          "start_when",
          "Withholds treatment until this first holds, such as cd4 < 350, and then starts it for good.");
  private static final Option<String> TREATMENT =
      Option.text("treatment", "Which treatment is started, if the study has several.");
  private static final Option<Integer> GRACE =
      Option.integer(
              "grace",
              0,
              "The number of further rows within which treatment must start, such as 6 for six months of monthly rows.")
          .orElse(0);
  private static final Option<DuringGrace> DURING_GRACE =
      Option.choice(
              "during_grace",
              DuringGrace.class,
              "Whether people start during the grace period as they did in the data, or at an evenly spread time.")
          .orElse(DuringGrace.NATURAL);
  private static final Option<Expression> PROBABILITY =
      Option.expression(
          "probability",
          "The chance that the strategy is applied, such as 0.3. By default it always is.");
  private static final Option<Per> PROBABILITY_PER =
      Option.choice(
          "probability_per",
          Per.class,
          "Whether the chance is drawn again in each row, or once for each subject.");

  static final List<Option<?>> KEYS =
      List.of(WHERE, START_WHEN, TREATMENT, GRACE, DURING_GRACE, PROBABILITY, PROBABILITY_PER);

  private enum DuringGrace {
    NATURAL,
    UNIFORM
  }

  private enum Per {
    ROW,
    SUBJECT
  }

  private final String name;
  private final YamlNode.Mapping mapping;
  private final List<String> treatments;
  private final OptionDecoder decoder;
  private final Findings findings;

  StrategyReader(
      String name,
      YamlNode.Mapping mapping,
      List<String> treatments,
      OptionDecoder decoder,
      Findings findings) {
    this.name = name;
    this.mapping = mapping;
    this.treatments = treatments;
    this.decoder = decoder;
    this.findings = findings;
  }

  StrategySpec read() {
    Optional<Options> decoded =
        decoder.decodeGroup(mapping, KEYS, List.of("set", "otherwise", "each"));
    Map<String, Expression> set = values("set");
    Map<String, Expression> otherwise = values("otherwise");
    Options options = findings.require(decoded);
    requireCompanionKey("where", "set");
    requireCompanionKey("otherwise", "set");
    requireCompanionKey("otherwise", "probability");
    requireCompanionKey("probability_per", "probability");
    List.of("grace", "during_grace", "treatment")
        .forEach(key -> requireCompanionKey(key, "start_when"));
    Optional<Strategy.Start> start =
        options.find(START_WHEN).map(condition -> start(condition, options));
    if (start.isEmpty()
        ? set.isEmpty()
        : start.filter(s -> set.containsKey(s.treatment())).isPresent()) {
      throw fault(
          mapping.origin(),
          "needs either set or start_when for a treatment.",
          "Give exactly one of them.");
    }
    if (!set.keySet().containsAll(otherwise.keySet())) {
      throw fault(
          mapping.origin(),
          "has otherwise for a treatment that it does not set.",
          "Set it too, or leave it out.");
    }
    Per per = options.find(PROBABILITY_PER).orElse(start.isPresent() ? Per.SUBJECT : Per.ROW);
    if (start.isPresent() && per == Per.ROW) {
      throw fault(
          options.origin(PROBABILITY_PER),
          "starts treatment for good, so its chance is drawn once.",
          "Remove probability_per.");
    }
    Optional<Strategy.Chance> chance =
        options
            .find(PROBABILITY)
            .map(
                probability ->
                    new StrategySpec.ChanceSpec(probability, per == Per.SUBJECT, otherwise));
    return new StrategySpec(name, mapping.origin(), set, options.find(WHERE), start, chance);
  }

  private Strategy.Start start(Expression condition, Options options) {
    String origin = options.origin(TREATMENT);
    String treatment =
        options
            .find(TREATMENT)
            .orElseGet(() -> soleTreatment(origin, "Name it with treatment:, beside start_when."));
    return new StrategySpec.StartSpec(
        requireTreatment(treatment, origin),
        condition,
        options.get(GRACE),
        options.get(DURING_GRACE) == DuringGrace.UNIFORM);
  }

  /**
   * Reads a key that holds either one expression for the only treatment, or a mapping from
   * treatments to expressions.
   */
  private Map<String, Expression> values(String key) {
    Optional<YamlNode> node = mapping.get(key);
    if (node.isEmpty()) {
      return Map.of();
    }
    Option<Expression> single = Option.expression(key, "");
    YamlNode.Mapping quoted = UnquotedLevels.quotedIn(mapping.filterKeys(key::equals));
    if (!(node.get() instanceof YamlNode.Mapping)) {
      Expression value = findings.require(decoder.decodeOption(quoted, single));
      return Map.of(
          soleTreatment(value.origin(), "Write " + key + " as a mapping from treatment to value."),
          value);
    }
    Map<String, Expression> values =
        findings.require(decoder.decodeOption(quoted, Option.named(single)));
    values.forEach((treatment, value) -> requireTreatment(treatment, value.origin()));
    return values;
  }

  private String soleTreatment(String origin, String remedy) {
    if (treatments.size() > 1) {
      throw fault(origin, "does not say which of the treatments it means.", remedy);
    }
    return treatments.isEmpty() ? "" : treatments.get(0);
  }

  /**
   * Returns the name if it is one of the study's treatments. Any name passes if the data section is
   * faulty, because the treatments are then unknown.
   */
  private String requireTreatment(String treatment, String origin) {
    if (!treatments.isEmpty() && !treatments.contains(treatment)) {
      throw fault(
          origin,
          "changes '" + treatment + "', which is not in data.treatment.",
          Spelling.suggest(treatment, treatments));
    }
    return treatment;
  }

  private void requireCompanionKey(String key, String other) {
    if (mapping.get(other).isEmpty()) {
      mapping
          .get(key)
          .ifPresent(
              node ->
                  findings.add(
                      fault(
                          node.origin(),
                          "has " + key + " but no " + other + ".",
                          "Add " + other + ", or remove " + key + ".")));
    }
  }

  private InputException fault(String origin, String what, String remedy) {
    return new InputException(origin, "The strategy '" + name + "' " + what, remedy);
  }
}
