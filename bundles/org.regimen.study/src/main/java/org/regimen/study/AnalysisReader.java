package org.regimen.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Strategy;
import org.regimen.api.Weighting;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.study.yaml.DecodedOptions;
import org.regimen.study.yaml.OptionDecoder;
import org.regimen.study.yaml.YamlNode;

/** Reads one entry of a study's analyses, with the keys that it inherits. */
final class AnalysisReader {
  private static final long DEFAULT_SEED = 1;
  private static final Set<String> MODELS = Set.of("numerator", "denominator");
  private static final Option<String> ESTIMATOR =
      Option.text("estimator", "The method; 'regimen estimators' lists them.").required();
  private static final Option<String> SEED =
      Option.text(
          "seed",
          "A whole number that fixes all random numbers, so that a run can be repeated exactly.");
  private static final Option<String> REFERENCE =
      Option.text(
              "reference",
              "The strategy that the others are compared with. By default, natural: treatment as it was given.")
          .orElse(Strategy.NATURAL);
  static final Option<List<String>> STRATEGIES =
      Option.list(
          Option.text(
              "strategies",
              "The strategies of this analysis; by default all. The natural course and the reference always run."));
  private static final Option<Double> CONFIDENCE =
      Option.number("confidence", "The level of confidence intervals, such as 0.95.").orElse(0.95);
  private static final int MOST_REPLICATES = 1_000_000;
  private static final Option<Integer> REPLICATES =
      Option.integer(
              "replicates",
              0,
              "The number of resamples: 0 while you build the study, and 500 or more for intervals to publish.")
          .orElse(0);
  private static final Option<InferenceSettings.Method> METHOD =
      Option.choice(
              "method",
              InferenceSettings.Method.class,
              "Intervals from the percentiles of the resamples, or from their standard deviation (normal).")
          .orElse(InferenceSettings.Method.PERCENTILE);
  private static final Option<Options> BOOTSTRAP =
      Option.group(
          "bootstrap",
          List.of(REPLICATES, METHOD),
          "Confidence intervals from resampling subjects and refitting every model.");
  static final List<Option<?>> INHERITED =
      List.of(
          SEED,
          WeightingSpec.OPTION,
          REFERENCE,
          AnalysisSpec.REPORT_AT,
          BOOTSTRAP,
          CONFIDENCE,
          AnalysisSpec.CUT_AT);

  static final List<String> INHERITED_KEYS = INHERITED.stream().map(Option::key).toList();

  private final YamlNode.Mapping inherited;
  private final StudyStrategies strategies;
  private final RunRequest request;
  private final OptionDecoder decoder;
  private final Findings findings;

  AnalysisReader(
      YamlNode.Mapping study,
      StudyStrategies strategies,
      RunRequest request,
      OptionDecoder decoder,
      Findings findings) {
    this.inherited = study.filterKeys(INHERITED_KEYS::contains);
    this.strategies = strategies;
    this.request = request;
    this.decoder = decoder;
    this.findings = findings;
  }

  AnalysisSpec read(String name, YamlNode.Mapping own, Map<String, Estimator> estimators) {
    Optional<Estimator> estimator = findings.attempt(() -> estimator(own, estimators));
    YamlNode.Mapping shared = merge(inherited, own.filterKeys(INHERITED_KEYS::contains));
    // Each group of keys is decoded separately first, so that a fault in one group does not hide
    // the faults in the others.
    Function<List<Option<?>>, Options> part =
        keys ->
            findings.require(
                decoder.decodeGroup(
                    shared.filterKeys(
                        key -> keys.stream().anyMatch(option -> option.key().equals(key))),
                    keys,
                    List.of()));
    Optional<Weighting> weighting =
        findings.attempt(
            () ->
                WeightingSpec.of(
                    part.apply(List.of(WeightingSpec.OPTION)).find(WeightingSpec.OPTION)));
    Optional<InferenceSettings> inference =
        findings.attempt(() -> inference(part.apply(List.of(SEED, CONFIDENCE, BOOTSTRAP))));
    Optional<Strategy> reference =
        findings.attempt(() -> reference(part.apply(List.of(REFERENCE))));
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>(shared.entries());
    entries.putAll(
        own.filterKeys(key -> estimator.isPresent() && !INHERITED_KEYS.contains(key)).entries());
    List<Option<?>> declared =
        Stream.of(
                estimator.map(Estimator::options).orElse(List.of()), INHERITED, List.of(STRATEGIES))
            .<Option<?>>flatMap(List::stream)
            .toList();
    Options options =
        findings.require(
            decoder.decodeGroup(
                new YamlNode.Mapping(own.origin(), entries), declared, List.of(ESTIMATOR.key())));
    Set<String> chosen =
        Stream.concat(chosen(options).stream(), reference.stream())
            .map(Strategy::name)
            .collect(Collectors.toSet());
    List<Strategy> run =
        strategies.all().stream().filter(s -> s.isNatural() || chosen.contains(s.name())).toList();
    return new AnalysisSpec(
        name,
        findings.require(estimator),
        options,
        run,
        findings.require(reference),
        findings.require(weighting),
        findings.require(inference));
  }

  private Estimator estimator(YamlNode.Mapping own, Map<String, Estimator> estimators) {
    String id = findings.require(decoder.decodeOption(own, ESTIMATOR));
    Estimator estimator = estimators.get(id);
    if (estimator == null) {
      throw new InputException(
          own.get(ESTIMATOR.key()).orElseThrow().origin(),
          "The estimator '" + id + "' is not installed.",
          Spelling.suggest(id, estimators.keySet())
              + " If it is a plug-in, add it with 'regimen plugin install JAR'.");
    }
    return estimator;
  }

  /**
   * Lays an analysis's keys over the inherited ones. Mappings merge key by key, a model is replaced
   * whole, and the unquoted word {@code none} removes a key.
   */
  private YamlNode.Mapping merge(YamlNode.Mapping base, YamlNode.Mapping over) {
    Map<String, YamlNode.Entry> merged = new LinkedHashMap<>(base.entries());
    merged.putAll(over.entries());
    merged
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().value().isWord("none")
                    && !(entry.getKey().equals(REFERENCE.key()) && strategies.has("none")));
    merged.replaceAll(
        (key, entry) -> {
          if (MODELS.contains(key) || !(entry.value() instanceof YamlNode.Mapping top)) {
            return entry;
          }
          YamlNode.Mapping below =
              base.get(key).orElse(top) instanceof YamlNode.Mapping mapping ? mapping : top;
          return new YamlNode.Entry(entry.origin(), merge(below, top));
        });
    return new YamlNode.Mapping(over.origin(), merged);
  }

  private Strategy reference(Options options) {
    String name = options.get(REFERENCE);
    List<Strategy> named = strategies.named(name, options.origin(REFERENCE));
    if (named.size() > 1) {
      throw new InputException(
          options.origin(REFERENCE),
          "'" + name + "' is a family, and the reference is one strategy.",
          "Name a member, such as '" + named.get(0).name() + "'.");
    }
    return named.get(0);
  }

  private List<Strategy> chosen(Options options) {
    Optional<List<String>> names = options.find(STRATEGIES);
    if (names.isEmpty()) {
      return strategies.all();
    }
    return names.get().stream()
        .filter(name -> !name.equals("none") || strategies.has(name))
        .flatMap(
            name ->
                findings
                    .attempt(() -> strategies.named(name, options.origin(STRATEGIES)))
                    .orElse(List.of())
                    .stream())
        .toList();
  }

  private InferenceSettings inference(Options options) {
    double confidence = options.get(CONFIDENCE);
    if (!(confidence > 0 && confidence < 1)) {
      findings.error(
          options.origin(CONFIDENCE),
          "confidence must lie between 0 and 1.",
          "Write 0.95 for 95%.");
    }
    Options bootstrap =
        options.find(BOOTSTRAP).orElse(new DecodedOptions(options.origin(), Map.of()));
    long seed =
        options.find(SEED).map(text -> seed(text, options.origin(SEED))).orElse(DEFAULT_SEED);
    findings.require(Optional.of(confidence).filter(level -> level > 0 && level < 1));
    int replicates = request.replicates().orElse(bootstrap.get(REPLICATES));
    if (replicates > MOST_REPLICATES) {
      throw new InputException(
          request.replicates().isPresent() ? "--replicates" : bootstrap.origin(REPLICATES),
          "%d replicates are too many: %d is the most.".formatted(replicates, MOST_REPLICATES),
          "From 500 to 2000 are enough for intervals.");
    }
    return new InferenceSettings(
        request.seed().orElse(seed), replicates, bootstrap.get(METHOD), confidence);
  }

  private static long seed(String text, String origin) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new InputException(
          origin,
          "The seed '" + text + "' is not a whole number of up to 18 digits.",
          "Write one, such as 2011.");
    }
  }
}
