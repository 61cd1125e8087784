package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Curve;
import org.regimen.api.Estimand;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.api.Key;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Strategy;
import org.regimen.data.InputException;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.RunRequest;

/**
 * Checks and runs test studies, with itself as the estimator. Its risk is the share of subjects
 * with an event, plus 1/4 under any strategy but the natural course.
 */
public final class ShareEstimatorFixture implements Estimator {
  static final Option<Model> MODEL = Option.model("model", "Unused.");
  static final Option<Integer> NEEDS =
      Option.integer("needs", 0, "A subject without whom it fails.");
  public static final String DATA =
      "data: {file: d.csv, id: id, time: t, treatment: a, outcome: y}\n";
  public static final String ANALYSIS = "analyses: {main: {estimator: share}}\n";
  static final String ROWS = "id,t,a,y\n1,0,0,0\n1,1,1,1\n2,0,0,0\n2,1,0,0\n";

  final List<Analysis> prepared = new ArrayList<>();
  private final Engine engine = new Engine(List.of(this), List.of(new CsvTableReader()));
  private final Path folder;

  public ShareEstimatorFixture(Path folder) {
    this.folder = folder;
  }

  public StudyPlan check(String study, String rows) {
    try {
      Files.writeString(folder.resolve("d.csv"), rows);
      return engine.check(
          RunRequest.of(Files.writeString(folder.resolve("s.yaml"), "format: 1\n" + study)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> errors(String study, String rows) {
    return findings(Finding.Severity.ERROR, study, rows);
  }

  List<String> findings(Finding.Severity severity, String study, String rows) {
    return check(study, rows).findings().stream()
        .map(AnalysisFinding::finding)
        .filter(finding -> finding.severity() == severity)
        .map(finding -> finding.where() + ": " + finding.what() + " " + finding.remedy())
        .toList();
  }

  public Analysis analysis(String study, String rows) {
    assertThat(errors(study, rows)).isEmpty();
    return prepared.get(prepared.size() - 1);
  }

  public AnalysisResults run(String study, String rows, int threads, RunMonitor monitor) {
    return engine.run(check(study, rows), threads, monitor).analyses().get(0);
  }

  @Override
  public String id() {
    return "share";
  }

  @Override
  public String description() {
    return "A share.";
  }

  @Override
  public String citation() {
    return "None.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MODEL, NEEDS);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    prepared.add(analysis);
    Cohort cohort = analysis.cohort();
    return sample -> {
      if (analysis
          .options()
          .find(NEEDS)
          .filter(subject -> sample.count(subject) == 0)
          .isPresent()) {
        throw new InputException("here", "The subject is missing.", "Draw it.");
      }
      double[] counts = sample.rowCounts(cohort.panel());
      double share =
          Arrays.stream(cohort.rows(cohort::endsInEvent)).mapToDouble(row -> counts[row]).sum()
              / cohort.panel().subjects();
      Result.Builder out = new Result.Builder();
      for (Strategy strategy : analysis.strategies()) {
        out.add(
            Curve.of(
                Key.of(Estimand.RISK, strategy.name()),
                new double[] {0, 1},
                new double[] {0, share + (strategy.isNatural() ? 0 : 0.25)}));
      }
      return out.build();
    };
  }

  /** The warnings of a study that has no errors. */
  public List<String> warnings(String study, String rows) {
    assertThat(errors(study, rows)).isEmpty();
    return findings(Finding.Severity.WARNING, study, rows);
  }
}
