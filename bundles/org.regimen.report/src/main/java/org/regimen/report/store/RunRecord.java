package org.regimen.report.store;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Option;
import org.regimen.data.InputException;
import org.regimen.engine.RunResults;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The record of a run: all that is needed to repeat it, and the files that it wrote. */
public final class RunRecord {
  public static final String FILE = "run.yaml";

  private static final int FORMAT = 1;
  private static final Pattern OWN_FILE = Pattern.compile("(figures/)?[a-z0-9][a-z0-9.-]*");

  /** The YAML document, which keeps any key that a later version may add. */
  private final Map<Object, Object> document;

  private RunRecord(Map<?, ?> document) {
    this.document = new LinkedHashMap<>(document);
  }

  public static RunRecord of(RunResults results, Provenance provenance) {
    StudyPlan plan = results.plan();
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("results_format", FORMAT);
    record.put("regimen", provenance.version());
    record.put("started", provenance.started().toString());
    record.put("java", Runtime.version().toString());
    record.put("title", plan.title());
    record.put("study_file", plan.request().study().toAbsolutePath().normalize().toString());
    record.put(
        "data",
        plan.dataFiles().stream()
            .map(
                file ->
                    new TreeMap<>(Map.of("file", file.file().toString(), "sha256", file.sha256())))
            .toList());
    record.put("analyses", results.analyses().stream().map(RunRecord::describe).toList());
    record.put("bundles", new TreeMap<>(provenance.bundles()));
    record.put("files", Map.of());
    record.put("study", plan.text());
    return new RunRecord(record);
  }

  private static Map<String, Object> describe(AnalysisResults analysis) {
    AnalysisSummary summary = analysis.summary();
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("name", summary.name());
    record.put("estimator", summary.estimator());
    record.put("subjects", summary.subjects());
    record.put("rows", summary.rows());
    record.put("events", summary.events());
    record.put("end", summary.end());
    record.put("reference", summary.reference());
    record.put("seed", summary.inference().seed());
    record.put("replicates", summary.inference().replicates());
    record.put(
        "failed_replicates",
        analysis.replicates().stream().filter(r -> !r.failure().isEmpty()).count());
    record.put("method", Option.spell(summary.inference().method()));
    record.put("confidence", summary.inference().confidence());
    return record;
  }

  /** Reads the record in a folder, or throws an {@link InputException} if there is none. */
  public static RunRecord require(Path folder) throws IOException {
    return read(folder)
        .orElseThrow(
            () ->
                new InputException(
                    folder.toString(),
                    "This is not a folder of results: it has no " + FILE + " that a run wrote.",
                    "Give the folder that 'regimen run' named."));
  }

  /** The record in a folder, if it has one. */
  public static Optional<RunRecord> read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    try {
      LoadSettings settings = LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
      if (Files.isRegularFile(file)
          && new Load(settings).loadFromString(Files.readString(file)) instanceof Map<?, ?> document
          && document.get("results_format") instanceof Integer format) {
        if (format > FORMAT) {
          throw new InputException(
              file.toString(),
              "These results have format " + format + ", which is newer than this Regimen.",
              "Use a newer Regimen, or another folder.");
        }
        return Optional.of(new RunRecord(document));
      }
      return Optional.empty();
    } catch (YamlEngineException | CharacterCodingException notARecord) {
      return Optional.empty();
    }
  }

  /** This record with other files and their checksums. */
  public RunRecord withFiles(Map<String, String> checksums) {
    RunRecord changed = new RunRecord(document);
    changed.document.put("files", new TreeMap<>(checksums));
    return changed;
  }

  public void write(Path folder) throws IOException {
    DumpSettings settings =
        DumpSettings.builder().setDefaultFlowStyle(FlowStyle.BLOCK).setSplitLines(false).build();
    Files.writeString(folder.resolve(FILE), new Dump(settings).dumpToString(document));
  }

  public String text(String key) {
    return Objects.toString(document.get(key), "");
  }

  /**
   * Returns the checksums of the run's files, by name. Names that a run could not have written,
   * such as paths that lead out of the folder, are ignored.
   */
  public Map<String, String> files() {
    Map<String, String> files = texts(document.get("files"));
    files.keySet().removeIf(name -> !OWN_FILE.matcher(name).matches());
    return files;
  }

  public Map<String, String> bundles() {
    return texts(document.get("bundles"));
  }

  public List<Map<String, String>> analyses() {
    return each(document.get("analyses"));
  }

  public List<Map<String, String>> data() {
    return each(document.get("data"));
  }

  private static List<Map<String, String>> each(@Nullable Object node) {
    return node instanceof List<?> items
        ? items.stream().map(RunRecord::texts).toList()
        : List.of();
  }

  private static Map<String, String> texts(@Nullable Object node) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> mapping) {
      mapping.forEach((key, value) -> texts.put(String.valueOf(key), String.valueOf(value)));
    }
    return texts;
  }
}
