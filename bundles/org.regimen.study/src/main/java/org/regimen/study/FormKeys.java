package org.regimen.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.api.Strategy;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.FileKeys;
import org.regimen.study.yaml.OptionDecoder;
import org.regimen.study.yaml.YamlNode;
import org.regimen.study.yaml.YamlReader;

/**
 * Gives an editor's forms the keys of the study format, and reads parts of a study that is still
 * incomplete.
 */
public final class FormKeys {
  private FormKeys() {}

  /** The keys that are given at the top level of a study, and that an analysis may override. */
  public static List<Option<?>> shared() {
    return AnalysisReader.INHERITED;
  }

  /** The key by which an analysis picks strategies. */
  public static Option<?> chosenStrategies() {
    return AnalysisReader.STRATEGIES;
  }

  /** The title and the term groups. */
  public static List<Option<?>> general() {
    return StudyReader.TOP_LEVEL_OPTIONS.stream().filter(option -> !option.isRequired()).toList();
  }

  /** The keys of a strategy. */
  public static List<Option<?>> strategy() {
    return Stream.<List<Option<?>>>of(
            List.of(
                Option.namedOrOne(
                    Option.expression(
                        "set",
                        "The value that treatment is given in each row, such as 1, 0 or cd4 < 350."))),
            StrategyReader.KEYS,
            List.of(
                Option.namedOrOne(
                    Option.expression(
                        "otherwise",
                        "The value when chance does not apply the strategy. By default treatment is left alone.")),
                StudyStrategies.EACH))
        .flatMap(List::stream)
        .toList();
  }

  /** Maps the name of each readable strategy or family, as the study writes it, to its members. */
  public static Map<String, List<Strategy>> strategies(String text) {
    Findings findings = new Findings();
    YamlNode.Mapping root = root(text, findings);
    OptionDecoder decoder = decoder(findings);
    List<String> treatments =
        section(root, "data")
            .flatMap(data -> decoder.decodeOption(data, DataKeys.TREATMENT))
            .orElse(List.of());
    StudyStrategies strategies = new StudyStrategies(root, treatments, decoder, findings);
    Map<String, List<Strategy>> members = new LinkedHashMap<>();
    section(root, "strategies")
        .ifPresent(
            section ->
                section
                    .entries()
                    .keySet()
                    .forEach(
                        name ->
                            findings
                                .attempt(() -> strategies.named(name, ""))
                                .ifPresent(found -> members.put(name, found))));
    return members;
  }

  /**
   * The keys of the data section that say how its file is written.
   *
   * @throws InputException if one of those keys is faulty
   */
  public static Options fileKeys(String text) {
    Findings findings = new Findings();
    YamlNode.Mapping data =
        section(root(text, findings), "data").orElse(new YamlNode.Mapping("", Map.of()));
    Findings own = new Findings();
    return decoder(own)
        .decodeGroup(
            data.filterKeys(
                key -> FileKeys.ALL.stream().anyMatch(option -> option.key().equals(key))),
            FileKeys.ALL,
            List.of())
        .orElseThrow(
            () -> {
              Finding first = own.list().get(0);
              return new InputException("The data section", first.what(), first.remedy());
            });
  }

  private static YamlNode.Mapping root(String text, Findings findings) {
    return findings.attempt(() -> YamlReader.read("the study", text, findings)).orElse(null)
            instanceof YamlNode.Mapping root
        ? root
        : new YamlNode.Mapping("", Map.of());
  }

  private static Optional<YamlNode.Mapping> section(YamlNode.Mapping root, String key) {
    return root.get(key)
        .filter(YamlNode.Mapping.class::isInstance)
        .map(YamlNode.Mapping.class::cast);
  }

  private static OptionDecoder decoder(Findings findings) {
    return new OptionDecoder(findings, Map.of(), file -> Table.of(List.of()), unchecked -> {});
  }
}
