package org.regimen.plugins;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.api.Plot;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.engine.RunResults;
import org.regimen.engine.inference.AnalysisResults;
import org.regimen.engine.plan.EstimatorFailure;

/**
 * Checks that an estimator keeps the contract that the engine, the report and the forms rely on.
 */
public final class ConformanceSuite {
  private static final int THREADS = 4;
  private static final int RESAMPLES = 3;

  private final Estimator estimator;
  private final List<TableReader> readers;
  private final ConformanceRun conformanceRun;
  private final RunResults results;

  private ConformanceSuite(Estimator estimator, List<TableReader> readers) {
    this.estimator = estimator;
    this.readers = readers;
    conformanceRun = firstRunnable(estimator, readers);
    results = conformanceRun.run(1);
  }

  /**
   * Runs the suite. If the estimator's study does not run, the checks that need it are left out.
   */
  public static List<ConformanceVerdict> verify(Estimator estimator, List<TableReader> readers) {
    List<ConformanceVerdict> verdicts = new ArrayList<>();
    verdicts.add(check("options documented", () -> DeclarationChecks.faults(estimator)));
    List<ConformanceSuite> ready = new ArrayList<>();
    verdicts.add(
        check(
            "the study runs",
            () -> {
              ready.add(new ConformanceSuite(estimator, readers));
              return ready.get(0).estimateFaults();
            }));
    for (ConformanceSuite suite : ready) {
      verdicts.add(check("tables and plots can be written", suite::tableFaults));
      verdicts.add(check("the same for any thread count", suite::threadCountFaults));
      verdicts.add(check("the same for any row order", suite::rowOrderFaults));
      verdicts.add(check("counts equal duplicated subjects", suite::countFaults));
      verdicts.add(check("cancelling honoured", suite::cancellationFaults));
      verdicts.add(check("the cohort left unchanged", suite::cohortMutationFaults));
    }
    return List.copyOf(verdicts);
  }

  private static ConformanceVerdict check(String name, Supplier<List<String>> faults) {
    try {
      return new ConformanceVerdict(name, faults.get().stream().distinct().toList());
    } catch (InputException | EstimatorFailure fault) {
      return new ConformanceVerdict(name, List.of(fault.getMessage() + trace(fault)));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
      return new ConformanceVerdict(name, List.of("It threw " + failure + "." + trace(failure)));
    }
  }

  private static String trace(Throwable failure) {
    if (!Boolean.getBoolean("regimen.trace") || failure instanceof InputException) {
      return "";
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return "\n" + trace;
  }

  private static ConformanceRun firstRunnable(Estimator estimator, List<TableReader> readers) {
    Set<String> errors = new LinkedHashSet<>();
    for (ConformanceStudy study : ConformanceStudy.candidates(estimator)) {
      ConformanceRun conformanceRun = new ConformanceRun(estimator, readers, study);
      if (conformanceRun.errors().isEmpty()) {
        return conformanceRun;
      }
      errors.addAll(conformanceRun.errors());
    }
    throw new InputException(
        "src/main/resources/" + ConformanceStudy.resource(estimator) + ".yaml",
        String.join(" ", errors),
        "That file of the plug-in's project must hold a study that its estimator can run.");
  }

  private List<String> estimateFaults() {
    List<String> faults = new ArrayList<>();
    for (AnalysisResults analysis : results.analyses()) {
      if (analysis.estimates().stream().noneMatch(row -> Double.isFinite(row.estimate()))) {
        faults.add("The analysis '" + analysis.summary().name() + "' has no finite estimate.");
      }
      analysis.replicates().stream()
          .map(AnalysisResults.ReplicateValues::failure)
          .filter(failure -> !failure.isEmpty())
          .forEach(failure -> faults.add("A replicate failed: " + failure));
    }
    conformanceRun
        .crash()
        .map(ConformanceSuite::trace)
        .filter(trace -> !trace.isEmpty())
        .ifPresent(faults::add);
    return faults;
  }

  private List<String> tableFaults() {
    List<String> faults = new ArrayList<>();
    Set<String> ours = results.tables().keySet();
    for (AnalysisResults analysis : results.analyses()) {
      analysis
          .tables()
          .forEach(
              (name, table) -> {
                if (ours.contains(name)) {
                  faults.add("The table '" + name + "' has the name of one of Regimen's own.");
                }
                if (table.column("analysis").isPresent()) {
                  faults.add(
                      "The table '" + name + "' has a column 'analysis', which Regimen adds.");
                }
              });
      for (Plot plot : analysis.plots()) {
        Table table = analysis.tables().get(plot.table());
        Stream.of(List.of(plot.x()), plot.y(), plot.band(), plot.series(), plot.panels())
            .flatMap(List::stream)
            .filter(column -> table == null || table.column(column).isEmpty())
            .forEach(
                column ->
                    faults.add(
                        "The plot '%s' needs a column '%s' in a table '%s'."
                            .formatted(plot.title(), column, plot.table())));
      }
    }
    return faults;
  }

  private List<String> threadCountFaults() {
    return explain(
        ResultDifferences.exact(
            results, new ConformanceRun(estimator, readers, conformanceRun.study()).run(THREADS)),
        "With 1 thread and with " + THREADS,
        "Keep no state between calls, and take random numbers from Sample.random().");
  }

  private List<String> rowOrderFaults() {
    ConformanceStudy shuffled =
        conformanceRun.study().with(conformanceRun.study().data().shuffled());
    return explain(
        ResultDifferences.exact(results, new ConformanceRun(estimator, readers, shuffled).run(1)),
        "With the file's rows in two orders",
        "Use the cohort's own order, never a row's line.");
  }

  /**
   * Checks that a count of k gives the same estimates as k copies of the subject. Several resamples
   * are tried, because an integer result, such as the number of events, may equal the cohort's by
   * chance in one of them.
   */
  private List<String> countFaults() {
    return IntStream.rangeClosed(1, RESAMPLES)
        .mapToObj(this::countFaults)
        .filter(faults -> !faults.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<String> countFaults(int seed) {
    List<String> faults = new ArrayList<>();
    for (int k = 0; k < conformanceRun.probes().size(); k++) {
      EstimatorProbe counted = conformanceRun.probes().get(k);
      int[] counts = counted.resample(seed);
      ConformanceData copies =
          conformanceRun.study().data().repeated(counted.analysis().cohort().panel(), counts);
      ConformanceRun physical =
          new ConformanceRun(estimator, readers, conformanceRun.study().with(copies));
      if (!physical.errors().isEmpty()) {
        return physical.errors();
      }
      EstimatorProbe copied = physical.probes().get(k);
      faults.addAll(
          explain(
              ResultDifferences.near(
                  counted.estimate(counts),
                  copied.estimate(copied.ones()),
                  counted.analysis().reportTimes()),
              "With counts and with subjects written as often",
              "Weight every sum and fit by Sample.count(). In the study, give splines fixed"
                  + " knots."));
    }
    return faults;
  }

  private List<String> cancellationFaults() {
    return conformanceRun.probes().stream()
        .flatMap(probe -> probe.cancellingFault().stream())
        .toList();
  }

  private List<String> cohortMutationFaults() {
    return conformanceRun.probes().stream()
        .filter(EstimatorProbe::changedCohort)
        .map(
            probe -> "It wrote to an array of the cohort, which all analyses share. Copy it first.")
        .toList();
  }

  private static List<String> explain(Optional<String> difference, String between, String remedy) {
    return difference.map(found -> between + ", " + found + ". " + remedy).stream().toList();
  }
}
