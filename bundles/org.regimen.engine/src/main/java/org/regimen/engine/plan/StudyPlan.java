package org.regimen.engine.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.Prepared;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.file.Checksum;
import org.regimen.engine.input.InputFiles;
import org.regimen.engine.input.InputTableChecks;
import org.regimen.engine.input.LookalikeLabels;
import org.regimen.engine.input.NameChecks;
import org.regimen.engine.input.WideCategoryCodes;
import org.regimen.formula.Expression;
import org.regimen.persontime.CheckedCohort;
import org.regimen.persontime.CohortBuilder;
import org.regimen.persontime.selection.SelectionStage;
import org.regimen.persontime.selection.SubjectGroup;
import org.regimen.study.AnalysisSpec;
import org.regimen.study.RunRequest;
import org.regimen.study.Study;
import org.regimen.study.StudyReader;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** A study that has been read and checked. If it has no errors, it is ready to run. */
public final class StudyPlan {
  private final Findings findings = new Findings();
  private final List<AnalysisFinding> ofAnalyses = new ArrayList<>();
  private final List<PreparedAnalysis> preparedAnalyses = new ArrayList<>();
  private final RunRequest request;
  private final InputFiles inputs;
  private Optional<StudyData> studyData = Optional.empty();
  private String text = "";
  private String title = "";

  /** An analysis with its estimator prepared. */
  public record PreparedAnalysis(PlannedAnalysis analysis, Prepared prepared) {
    public int[] strata() {
      return prepared
          .resamplingStrata()
          .orElseGet(() -> new int[analysis.cohort().panel().subjects()]);
    }
  }

  /**
   * The prepared data that all analyses of the study share.
   *
   * @param subjectsInFile below 0 if the id is derived
   * @param stages the steps that left subjects out
   * @param subjects the cohort's subjects, followed by the groups that were left out
   * @param namesRead the columns that the study reads, other than the id
   */
  public record StudyData(
      Options data,
      int subjectsInFile,
      int rowsInFile,
      List<SelectionStage> stages,
      CheckedCohort cohort,
      List<SubjectGroup> subjects,
      Set<String> namesRead) {}

  public StudyPlan(
      RunRequest request,
      Optional<String> unsaved,
      Map<String, Estimator> estimators,
      List<TableReader> readers) {
    this.request = request;
    inputs = new InputFiles(request.study(), readers);
    findings
        .attempt(() -> read(unsaved.orElseGet(inputs::studyText), estimators))
        .ifPresent(study -> prepare(study, request.only().isEmpty() ? study : whole(estimators)));
    inputs.notes().forEach(findings::add);
  }

  private Study read(String studyText, Map<String, Estimator> estimators) {
    text = studyText;
    Function<Expression, Table> tables =
        file ->
            asWritten(
                inputs.tableBesideStudy(file.toString(), file.origin(), Set.of()), file.toString());
    Study study = new StudyReader(request, estimators, tables, findings).read(text);
    title = study.title();
    return study;
  }

  /**
   * Names a table by its path as the study writes it, so that files of the same name in different
   * folders are not taken for one population.
   */
  private static Table asWritten(Table table, String path) {
    return Table.of(
        path, table.columns(), IntStream.range(0, table.rowCount()).map(table::line).toArray());
  }

  private StudyData studyData(Study study, Study whole, Options data) {
    Set<String> id = Set.of(data.get(DataKeys.ID));
    Function<Set<String>, Table> reader =
        asText ->
            dataFile(data, Stream.concat(id.stream(), asText.stream()).collect(Collectors.toSet()));
    Table table =
        WideCategoryCodes.keepAsText(reader.apply(Set.of()), data, whole.expressions(), reader);
    InputTableChecks tables = new InputTableChecks(study, whole.expressions(), data, findings);
    CohortBuilder builder =
        new CohortBuilder(
            tables.checkAndResolveTypes(table, data.get(DataKeys.ID), Optional.empty()),
            data,
            NameChecks.read(study, data),
            (keys, own) -> tables.checkAndResolveTypes(further(keys, own), own, Optional.of(keys)),
            findings);
    NameChecks.check(study, data, builder.names(), findings);
    tables.checkDates();
    CheckedCohort cohort = builder.cohort().withCodes(whole.expressions());
    Stream<String> names =
        Stream.concat(
            data.get(DataKeys.TREATMENT).stream(),
            study.expressions().stream().flatMap(e -> e.names().stream()));
    Set<String> read = names.filter(name -> !id.contains(name)).collect(Collectors.toSet());
    builder.tables().forEach(one -> LookalikeLabels.check(one, read, findings));
    studyData =
        Optional.of(
            new StudyData(
                data,
                table.column(data.get(DataKeys.ID)).map(ids -> ids.levels().size()).orElse(-1),
                table.rowCount(),
                builder.stages(),
                cohort,
                builder.subjects(cohort),
                read));
    return studyData.orElseThrow();
  }

  private Table dataFile(Options data, Set<String> asText) {
    return request
        .data()
        .map(file -> inputs.table(file, "--data", asText, data))
        .or(
            () ->
                data.find(DataKeys.FILE)
                    .map(
                        name ->
                            inputs.tableBesideStudy(
                                name, data.origin(DataKeys.FILE), asText, data)))
        .orElseThrow(
            () ->
                new InputException(
                    data.origin(),
                    "The study names no data file.",
                    "Add file: to the data section, or pass --data."));
  }

  private Table further(Options keys, String id) {
    return inputs.tableBesideStudy(
        keys.get(PersonTimeKeys.TABLE_FILE),
        keys.origin(PersonTimeKeys.TABLE_FILE),
        Set.of(id),
        keys);
  }

  /**
   * Prepares the selected analyses. Column types and the sampling design are decided from the whole
   * study, so that {@code --only} changes no number.
   */
  private void prepare(Study study, Study whole) {
    study
        .data()
        .flatMap(data -> findings.attempt(() -> studyData(study, whole, data)))
        .ifPresent(
            found -> {
              SampledCohortCheck sample = new SampledCohortCheck(whole.analyses(), found);
              study.analyses().forEach(spec -> prepare(spec, found, sample));
            });
  }

  /**
   * Reads the study again with the analyses that {@code --only} leaves out, as far as that is
   * possible without opening the files that they name.
   */
  private Study whole(Map<String, Estimator> estimators) {
    RunRequest whole =
        new RunRequest(
            request.study(), request.data(), List.of(), request.replicates(), request.seed());
    Function<Expression, Table> unread =
        file -> {
          throw file.fault("The file is not read.", "");
        };
    return new StudyReader(whole, estimators, unread, new Findings()).read(text);
  }

  private void prepare(AnalysisSpec spec, StudyData found, SampledCohortCheck sample) {
    Findings own = new Findings();
    own.attempt(() -> PlannedAnalysis.of(spec, found, own).prepare())
        .ifPresent(preparedAnalyses::add);
    sample.check(spec, own);
    List<Finding> shared = findings.list();
    own.list().stream()
        .filter(finding -> !shared.contains(finding))
        .forEach(finding -> ofAnalyses.add(new AnalysisFinding(spec.name(), finding)));
  }

  /** All findings: first those about the study, then those about each analysis. */
  public List<AnalysisFinding> findings() {
    return Stream.concat(
            findings.list().stream().map(finding -> new AnalysisFinding("", finding)),
            ofAnalyses.stream())
        .toList();
  }

  /** Whether there is no error. */
  public boolean isRunnable() {
    return findings().stream()
        .noneMatch(found -> found.finding().severity() == Finding.Severity.ERROR);
  }

  /** The request from which this plan was made. */
  public RunRequest request() {
    return request;
  }

  /** The study's text. */
  public String text() {
    return text;
  }

  /** The study's title, which may be empty. */
  public String title() {
    return title;
  }

  /** The data files that were read. */
  public List<Checksum> dataFiles() {
    return inputs.checksums();
  }

  /** A summary of each prepared analysis. */
  public List<AnalysisSummary> analysisSummaries() {
    return preparedAnalyses.stream()
        .map(preparedAnalysis -> AnalysisSummary.of(preparedAnalysis.analysis()))
        .toList();
  }

  /**
   * The rows that the analyses are given, sorted by subject and time, with their derived columns.
   * There are none if the data section has an error. A row's line is that of the data file's row
   * from which it was made.
   */
  public Optional<Table> preparedRows() {
    return studyData.map(found -> PreparedRows.of(found.cohort(), found.data()));
  }

  /** The column names of {@link #preparedRows}, without computing the rows. */
  public Optional<List<String>> preparedNames() {
    return studyData.map(found -> PreparedRows.names(found.cohort(), found.data()));
  }

  public Optional<StudyData> studyData() {
    return studyData;
  }

  public List<PreparedAnalysis> preparedAnalyses() {
    return preparedAnalyses;
  }
}
