package org.regimen.report;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.regimen.api.Option;
import org.regimen.engine.AnalysisResults;
import org.regimen.engine.Checksum;
import org.regimen.engine.Outline;
import org.regimen.engine.Plan;
import org.regimen.engine.Results;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The record of a run: all that is needed to repeat it, and the files that it wrote. */
final class RunRecord {
  static final String FILE = "run.yaml";

  private static final int FORMAT = 1;

  private RunRecord() {}

  /** Writes the record, listing the files that are already in the folder. */
  static void write(Results results, Provenance provenance, Path folder, List<String> files)
      throws IOException {
    Plan plan = results.plan();
    Map<String, String> checksums = new LinkedHashMap<>();
    for (String file : files) {
      checksums.put(file, Checksum.of(folder.resolve(file)).sha256());
    }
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
    record.put("files", checksums);
    record.put("study", plan.text());
    DumpSettings settings =
        DumpSettings.builder().setDefaultFlowStyle(FlowStyle.BLOCK).setSplitLines(false).build();
    Files.writeString(folder.resolve(FILE), new Dump(settings).dumpToString(record));
  }

  private static Map<String, Object> describe(AnalysisResults analysis) {
    Outline outline = analysis.outline();
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("name", outline.name());
    record.put("estimator", outline.estimator());
    record.put("subjects", outline.subjects());
    record.put("rows", outline.rows());
    record.put("events", outline.events());
    record.put("reference", outline.reference());
    record.put("seed", outline.inference().seed());
    record.put("replicates", outline.inference().replicates());
    record.put(
        "failed_replicates",
        analysis.replicates().stream().filter(r -> !r.failure().isEmpty()).count());
    record.put("method", Option.spell(outline.inference().method()));
    record.put("confidence", outline.inference().confidence());
    return record;
  }

  /**
   * The checksums of the files that the run in a folder wrote, by name; none if there is no record.
   */
  static Map<String, String> filesWritten(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    Map<String, String> written = new HashMap<>();
    try {
      if (Files.isRegularFile(file)
          && new Load(LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build())
                  .loadFromString(Files.readString(file))
              instanceof Map<?, ?> record
          && record.containsKey("results_format")
          && record.get("files") instanceof Map<?, ?> files) {
        files.forEach(
            (name, checksum) -> written.put(String.valueOf(name), String.valueOf(checksum)));
        written.put(FILE, "");
      }
    } catch (YamlEngineException | CharacterCodingException notARecord) {
      return Map.of();
    }
    return written;
  }
}
