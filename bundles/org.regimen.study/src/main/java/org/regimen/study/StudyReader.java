package org.regimen.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.yaml.OptionDecoder;
import org.regimen.study.yaml.YamlNode;
import org.regimen.study.yaml.YamlReader;

/** Reads the text of a study file. */
public final class StudyReader {
  /** The newest study format that this version reads. */
  public static final int FORMAT = 1;

  private static final int MAX_ANALYSES = 1000;

  private static final Option<Integer> VERSION =
      Option.integer("format", 1, "The version of the format: write format: 1.").required();
  private static final Option<String> TITLE = Option.text("title", "The study's title.").orElse("");
  private static final Option<Options> DATA =
      Option.group("data", DataKeys.ALL, "It names the file and the roles of its columns.")
          .required();
  private static final Option<Map<String, Expression>> TERM_GROUPS =
      Option.named(
              Option.expression(
                  "term_groups",
                  "Names for terms that several models share, such as baseline for sex + rcs(age, 3)."))
          .orElse(Map.of());
  static final List<Option<?>> TOP_LEVEL_OPTIONS = List.of(VERSION, TITLE, DATA, TERM_GROUPS);

  private static final List<String> KEYS =
      Stream.of(
              TOP_LEVEL_OPTIONS.stream().map(Option::key),
              Stream.of("strategies", "analyses"),
              AnalysisReader.INHERITED_KEYS.stream())
          .flatMap(keys -> keys)
          .toList();

  private final RunRequest request;
  private final Map<String, Estimator> estimators;
  private final Findings findings;
  private final List<Expression> expressions = new ArrayList<>();
  private final OptionDecoder decoder;

  /**
   * A reader for one study.
   *
   * @param tables reads a table, whose file name is passed as an expression so that it has an
   *     origin
   */
  public StudyReader(
      RunRequest request,
      Map<String, Estimator> estimators,
      Function<Expression, Table> tables,
      Findings findings) {
    this.request = request;
    this.estimators = estimators;
    this.findings = findings;
    decoder = new OptionDecoder(findings, Map.of(), tables, expressions::add);
  }

  /** Reads all that can be read, and throws only if nothing can. */
  public Study read(String text) {
    String file = String.valueOf(request.study().getFileName());
    if (!(YamlReader.read(file, text, findings) instanceof YamlNode.Mapping root)) {
      throw new InputException(
          file,
          "This is not a study file: it has no keys.",
          "Give the study's YAML file, which starts with format: 1.");
    }
    requireFormat(root);
    decoder.requireKnown(root, KEYS);
    Optional<Options> data =
        decoder
            .decodeOption(root, DATA)
            .flatMap(section -> findings.attempt(() -> DataKeys.requireShape(section)));
    Optional<Map<String, Expression>> groups =
        decoder.withExpressionListener(unchecked -> {}).decodeOption(root, TERM_GROUPS);
    StudyStrategies strategies =
        new StudyStrategies(
            root, data.map(d -> d.get(DataKeys.TREATMENT)).orElse(List.of()), decoder, findings);
    expressions.addAll(strategies.expressions());
    // If a term group is faulty, names go unchecked: its name would be reported as a misspelt
    // column.
    OptionDecoder withGroups =
        groups.map(decoder::withGroups).orElse(decoder.withExpressionListener(unchecked -> {}));
    AnalysisReader reader = new AnalysisReader(root, strategies, request, withGroups, findings);
    List<AnalysisSpec> analyses =
        findings
            .attempt(() -> analyses(root, reader))
            .filter(all -> groups.isPresent())
            .orElse(List.of());
    List<Expression> groupNames =
        groups.orElse(Map.of()).entrySet().stream()
            .map(group -> Expression.column(group.getKey(), group.getValue().origin()))
            .toList();
    return new Study(
        decoder.decodeOption(root, TITLE).orElse(""),
        data,
        analyses,
        List.copyOf(expressions),
        strategies.variables(),
        groupNames,
        strategies.possibleLevels());
  }

  private void requireFormat(YamlNode.Mapping root) {
    int format = decoder.decodeOption(root, VERSION).orElse(FORMAT);
    if (format > FORMAT) {
      throw new InputException(
          root.get(VERSION.key()).orElseThrow().origin(),
          "The study has format "
              + format
              + ", and this Regimen reads up to format "
              + FORMAT
              + ".",
          "Use a newer Regimen.");
    }
  }

  private List<AnalysisSpec> analyses(YamlNode.Mapping root, AnalysisReader reader) {
    Map<String, YamlNode.Entry> entries =
        root.get("analyses")
            .map(node -> OptionDecoder.mapping("analyses", node).entries())
            .orElse(Map.of());
    if (entries.isEmpty()) {
      throw new InputException(
          root.origin(),
          "The study has no analyses.",
          "Add analyses:, and under it a name with its estimator.");
    }
    if (entries.size() > MAX_ANALYSES) {
      throw new InputException(
          root.get("analyses").orElseThrow().origin(),
          "The study has more than " + MAX_ANALYSES + " analyses.",
          "Share them among several studies.");
    }
    for (String name : request.only()) {
      if (!entries.containsKey(name)) {
        findings.error(
            "--only",
            "The study has no analysis '" + name + "'.",
            Spelling.suggest(name, entries.keySet()));
      }
    }
    List<AnalysisSpec> analyses = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          if (request.only().isEmpty() || request.only().contains(name)) {
            findings
                .attempt(
                    () -> reader.read(name, OptionDecoder.mapping(name, entry.value()), estimators))
                .ifPresent(analyses::add);
          }
        });
    return analyses;
  }
}
