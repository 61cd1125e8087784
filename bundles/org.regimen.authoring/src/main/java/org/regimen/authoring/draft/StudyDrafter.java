package org.regimen.authoring.draft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.authoring.ExpressionNames;
import org.regimen.authoring.FindingLocation;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.authoring.text.YamlScalars;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Spelling;
import org.regimen.data.Table;
import org.regimen.engine.Engine;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.stats.Percentiles;
import org.regimen.study.RunRequest;

/**
 * Generates a study from a data file and the roles of its columns. Each estimator is tried on the
 * data before it is included.
 */
public final class StudyDrafter {
  /** With more rows than this, an estimator's analysis is checked but not fitted. */
  private static final int MAX_ROWS_TO_FIT = 100_000;

  private static final String HEAD =
      """
      # A first study, made from the data file. Before you rely on its results, check the roles of
      # the columns, and that the models hold every confounder and nothing that treatment causes later.
      format: 1
      """;

  private final Engine engine;
  private final DataSource source;
  private final TableProfile tableProfile;
  private final RoleAssignment roles;

  /**
   * Checks the roles against the table.
   *
   * @throws InputException if a role that every study needs is empty, or names no column
   */
  public StudyDrafter(Engine engine, DataSource source, Table table, RoleAssignment roles) {
    if (!roles.missing().isEmpty()) {
      throw new InputException(
          table.source(),
          "No column has the role of "
              + roles.missing().stream().map(ColumnRole::key).collect(Collectors.joining(" or "))
              + ".",
          "Choose one.");
    }
    this.engine = engine;
    this.source = source;
    this.roles = roles;
    tableProfile = new TableProfile(table, roles.columns());
    roles.columns().entrySet().stream()
        .filter(role -> !role.getKey().isExpression())
        .forEach(role -> tableProfile.column(role.getValue()));
    List<ColumnProfile> others = tableProfile.columnsWithoutRole();
    for (String name : roles.covariates()) {
      if (!others.contains(tableProfile.column(name))) {
        throw new InputException(
            table.source(),
            "The column '" + name + "' has a role, so it cannot be a covariate too.",
            "Leave it out of the covariates.");
      }
    }
  }

  /** The ids of the installed methods that suit this kind of treatment. */
  public List<String> suitableEstimators() {
    return AnalysisDrafter.suitableEstimators(tableProfile.column(roles.of(ColumnRole.TREATMENT)))
        .stream()
        .filter(ids()::contains)
        .toList();
  }

  /**
   * Generates the study that is to be saved at a path. An estimator that fails is left out, with a
   * YAML comment that says why. If all fail, the fault is probably in the data, so all are kept and
   * checking the study will report it.
   */
  public StudyDraft draft(Path study, List<String> methods, int replicates, RunMonitor monitor) {
    StudyText base =
        withStrategies(data(study))
            .with(KeyPath.of("bootstrap", "replicates"), Integer.toString(replicates));
    AnalysisDrafter analyses = AnalysisDrafter.forNewStudy(tableProfile, roles);
    StudyText text = base;
    List<StudyDraft.MethodAttempt> tried = new ArrayList<>();
    StringBuilder notes = new StringBuilder();
    for (Estimator estimator : methods.stream().distinct().map(this::estimator).toList()) {
      String id = estimator.id();
      Optional<Finding> failure = firstError(study, analyses.add(base, id, estimator), monitor);
      tried.add(new StudyDraft.MethodAttempt(id, failure));
      text = failure.isEmpty() ? analyses.add(text, id, estimator) : text;
      failure.ifPresent(
          fault ->
              notes
                  .append(
                      YamlScalars.comment(
                          id + " is left out. " + fault.what() + " " + fault.remedy()))
                  .append('\n'));
    }
    if (tried.stream().allMatch(method -> method.failure().isPresent())) {
      for (StudyDraft.MethodAttempt method : tried) {
        text = analyses.add(text, method.id(), estimator(method.id()));
      }
      notes.setLength(0);
    }
    return new StudyDraft(
        withBlankLines(text.text()) + (notes.isEmpty() ? "" : "\n" + notes), List.copyOf(tried));
  }

  private List<String> ids() {
    return engine.estimators().stream().map(Estimator::id).toList();
  }

  private Estimator estimator(String id) {
    return engine.estimators().stream()
        .filter(estimator -> estimator.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The methods",
                    "The estimator '" + id + "' is not installed.",
                    Spelling.suggest(id, ids())));
  }

  private Optional<Finding> firstError(Path study, StudyText text, RunMonitor monitor) {
    StudyPlan plan =
        engine.check(
            new RunRequest(
                study,
                Optional.of(source.file()),
                List.of(),
                OptionalInt.of(0),
                OptionalLong.empty()),
            text.text());
    Findings findings = new Findings();
    plan.findings().forEach(found -> findings.add(found.finding()));
    if (plan.isRunnable() && tableProfile.rowCount() <= MAX_ROWS_TO_FIT) {
      findings.attempt(() -> engine.run(plan, 1, monitor));
    }
    // The user never sees the text that was tried, so an error in it is attributed to the data
    // file.
    return findings.list().stream()
        .filter(finding -> finding.severity() == Finding.Severity.ERROR)
        .findFirst()
        .map(
            fault ->
                FindingLocation.of(fault.where()).isIn(study)
                    ? Finding.error(
                        String.valueOf(source.file().getFileName()), fault.what(), fault.remedy())
                    : fault);
  }

  private StudyText data(Path study) {
    String title =
        "The effect of " + roles.of(ColumnRole.TREATMENT) + " on " + roles.of(ColumnRole.OUTCOME);
    StudyText text =
        source.addTo(
            new StudyText(HEAD)
                .with(KeyPath.of("title"), title)
                .with(KeyPath.of("seed"), "1")
                .with(KeyPath.of("data", "file"), source.pathFromStudy(study)));
    for (Map.Entry<ColumnRole, String> role : roles.columns().entrySet()) {
      String value = role.getValue();
      text =
          text.with(
              KeyPath.of("data", role.getKey().key()),
              role.getKey().isExpression() && tableProfile.has(value)
                  ? ExpressionNames.quoted(value)
                  : value);
    }
    // If the start column holds dates, time is measured from each subject's first date.
    boolean dated =
        roles.has(ColumnRole.START)
            && tableProfile.column(roles.of(ColumnRole.START)).isText()
            && !source.keys().containsKey("date_origin");
    return dated
        ? text.with(KeyPath.of("data", "date_origin"), roles.of(ColumnRole.START))
            .with(
                KeyPath.of("data", "time_unit"),
                source
                    .keys()
                    .getOrDefault("date_unit", source.keys().getOrDefault("time_unit", "days")))
        : text;
  }

  /**
   * Adds static strategies: one for each level of the treatment, up to 12, or for a continuous
   * treatment one for its lower quartile and one for its upper. The first is the reference.
   */
  private StudyText withStrategies(StudyText study) {
    DefaultFormulas formulas = new DefaultFormulas(tableProfile, roles);
    ColumnProfile treatment = formulas.treatment();
    List<String> values =
        formulas.hasLevels()
            ? treatment.levels()
            : DoubleStream.of(25, 75)
                .map(
                    Percentiles.of(
                            Arrays.stream(treatment.values()).filter(Double::isFinite).toArray())
                        ::at)
                .mapToObj(value -> Numbers.round(value, 4))
                .distinct()
                .toList();
    UnaryOperator<String> name =
        value ->
            treatment.isBinary()
                ? (value.equals("0") ? "never" : "always")
                : "all at " + value.replace("\"", "");
    StudyText text = study;
    for (String value : values.subList(0, Math.min(values.size(), 12))) {
      text = text.with(KeyPath.of("strategies", name.apply(value), "set"), value);
    }
    return values.isEmpty() ? text : text.with(KeyPath.of("reference"), name.apply(values.get(0)));
  }

  private static String withBlankLines(String text) {
    return text.replaceAll("\n(?=(data|strategies|reference|weights|analyses):)", "\n\n");
  }
}
