package org.regimen.workbench.model;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.authoring.FileStamp;
import org.regimen.authoring.FindingLocation;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.data.file.Checksum;
import org.regimen.engine.PartialStudy;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.RunRequest;

/**
 * The result of checking one version of a study's text. It holds no data rows.
 *
 * @param columns the names that the study's formulas can use
 * @param strategyDescriptions a description of each strategy, by the strategy's name
 * @param stamps the stamps of the data files, taken before they were read
 */
public record StudyCheck(
    StudyText text,
    List<Problem> problems,
    List<String> columns,
    Map<String, String> strategyDescriptions,
    List<Checksum> data,
    List<AnalysisSummary> summaries,
    Map<Path, FileStamp> stamps) {
  /** A finding, and the keys of the study that it is about. */
  public record Problem(Finding finding, FindingLocation place, List<KeyPath> paths) {
    public boolean isError() {
      return finding.severity() == Finding.Severity.ERROR;
    }

    /** What is wrong, and what to do. */
    public String message() {
      return (finding.what() + " " + finding.remedy()).strip();
    }
  }

  /** Checks a text as if the study's file held it. */
  static StudyCheck of(Path study, StudyText text, List<Path> files) {
    Map<Path, FileStamp> stamps =
        files.stream().collect(Collectors.toMap(file -> file, FileStamp::of));
    StudyPlan plan = WorkbenchModel.get().cachingEngine().check(RunRequest.of(study), text.text());
    List<Problem> problems =
        plan.findings().stream()
            .map(AnalysisFinding::finding)
            .distinct()
            .sorted(Comparator.comparing(Finding::severity))
            .map(finding -> problem(finding, study, text))
            .toList();
    return new StudyCheck(
        text,
        problems,
        columns(plan, study, text),
        PartialStudy.strategiesInWords(text.text()),
        plan.dataFiles(),
        plan.analysisSummaries(),
        stamps);
  }

  /** The result of a check that itself failed with an exception. */
  static StudyCheck failed(StudyText text, String message) {
    Problem problem =
        new Problem(Finding.error("The check", message, ""), FindingLocation.of(""), List.of());
    return new StudyCheck(
        text, List.of(problem), List.of(), Map.of(), List.of(), List.of(), Map.of());
  }

  private static Problem problem(Finding finding, Path study, StudyText text) {
    FindingLocation place = FindingLocation.of(finding.where());
    boolean inStudy = place.isIn(study) && place.line() > 0;
    return new Problem(finding, place, inStudy ? text.pathsOn(place.line()) : List.of());
  }

  private static List<String> columns(StudyPlan plan, Path study, StudyText text) {
    return Stream.of(
            plan.preparedNames().orElseGet(() -> namesInFile(study, text)).stream(),
            text.keys(KeyPath.of("data", "derive")).stream(),
            text.keys(KeyPath.of("term_groups")).stream())
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  private static List<String> namesInFile(Path study, StudyText text) {
    Set<String> id = Set.of(text.value(KeyPath.of("data", "id")));
    Function<Path, Table> read =
        file -> PartialStudy.table(WorkbenchModel.get().cachingReaders(), file, text.text(), id);
    return new Findings()
        .attempt(() -> ProjectFiles.mainFile(study, text).map(read)).stream()
            .flatMap(Optional::stream)
            .flatMap(table -> table.columns().stream())
            .map(Column::name)
            .toList();
  }

  /** The number of faults that stop a run. */
  public long errors() {
    return problems.stream().filter(Problem::isError).count();
  }

  /** Whether a data file has been written since. */
  boolean isOutdated() {
    return stamps.entrySet().stream()
        .anyMatch(file -> !FileStamp.of(file.getKey()).equals(file.getValue()));
  }
}
