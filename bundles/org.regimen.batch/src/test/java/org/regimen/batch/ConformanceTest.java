package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Estimator;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.api.Plot;
import org.regimen.api.Prepared;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.data.Rows;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.estimator.casecohort.CaseCohort;
import org.regimen.estimator.gcomputation.GComputation;
import org.regimen.estimator.gformula.GFormula;
import org.regimen.estimator.ipwkm.IpwKaplanMeier;
import org.regimen.estimator.msmcox.MsmCox;
import org.regimen.estimator.snaft.Snaft;
import org.regimen.plugins.ConformanceSuite;

/** Tests that the built-in estimators pass the conformance suite, and that each flaw fails it. */
class ConformanceTest {
  private static final Option<Boolean> UNDOCUMENTED = Option.flag("robust", " ");

  private static List<String> failed(Estimator estimator) {
    return ConformanceSuite.verify(estimator, List.of(new CsvTableReader())).stream()
        .filter(verdict -> !verdict.faults().isEmpty())
        .map(verdict -> verdict.check() + ": " + String.join(" ", verdict.faults()))
        .toList();
  }

  static Stream<Estimator> ours() {
    return Stream.of(
        new GFormula(),
        new GComputation(),
        new IpwKaplanMeier(),
        new MsmCox(),
        new CaseCohort(),
        new Snaft());
  }

  @ParameterizedTest
  @MethodSource("ours")
  void ourEstimatorsConform(Estimator estimator) {
    assertThat(failed(estimator)).isEmpty();
  }

  /** A way to break the estimator contract, with the start of the verdict that must report it. */
  enum Flaw {
    NONE(""),
    NO_HELP("options documented: The option 'robust' has no help."),
    OUR_TABLE(
        "the study runs: The estimator 'deaths' failed in the analysis 'trial':"
            + " java.lang.IllegalArgumentException: A table cannot be named estimates"),
    FAILS_IN_REPLICATES("the study runs: A replicate failed"),
    PLOT_OF_NOTHING("tables and plots can be written: The plot 'Deaths' needs a column 'time'"),
    KEEPS_STATE("the same for any thread count"),
    READS_LINES("the same for any row order"),
    IGNORES_COUNTS("counts equal duplicated subjects"),
    NEVER_ASKS("cancelling honoured: estimate() never calls"),
    SWALLOWS("cancelling honoured: estimate() catches"),
    WRITES("the cohort left unchanged");

    private final String verdict;

    Flaw(String verdict) {
      this.verdict = verdict;
    }
  }

  @ParameterizedTest
  @EnumSource(Flaw.class)
  void eachFlawFailsItsCheck(Flaw flaw) {
    List<String> failed = failed(new DeathCountEstimator(flaw, new AtomicInteger()));
    if (flaw == Flaw.NONE) {
      assertThat(failed).isEmpty();
    } else {
      assertThat(failed).anyMatch(line -> line.startsWith(flaw.verdict));
    }
  }

  /** Counts the deaths. It has no study of its own, so the suite must make one up. */
  private record DeathCountEstimator(Flaw flaw, AtomicInteger calls) implements Estimator {
    @Override
    public String id() {
      return "deaths";
    }

    @Override
    public String description() {
      return "The number of deaths.";
    }

    @Override
    public String citation() {
      return "Graunt 1662.";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(
          flaw == Flaw.NO_HELP ? UNDOCUMENTED : Option.model("model", "Not used.").required());
    }

    @Override
    public Prepared prepare(Analysis analysis) {
      Cohort cohort = analysis.cohort();
      if (flaw == Flaw.WRITES) {
        cohort.censoring()[0] = 1 - cohort.censoring()[0];
      }
      return sample -> {
        pollCancellation(sample);
        double[] counted = Rows.product(cohort.outcome(), sample.rowCounts(cohort.panel()));
        double deaths =
            Arrays.stream(flaw == Flaw.IGNORES_COUNTS ? cohort.outcome() : counted).sum();
        Result.Builder out = new Result.Builder();
        out.add(
            Estimate.of(
                Key.ofTerm(new Estimand("deaths", Estimand.Kind.MEASURE), "all"),
                deaths + applyFlaw(cohort, sample, out)));
        return out.build();
      };
    }

    private void pollCancellation(Sample sample) {
      try {
        if (flaw != Flaw.NEVER_ASKS) {
          sample.checkCancelled();
        }
      } catch (CancellationException e) {
        if (flaw != Flaw.SWALLOWS) {
          throw e;
        }
      }
    }

    private double applyFlaw(Cohort cohort, Sample sample, Result.Builder out) {
      switch (flaw) {
        case OUR_TABLE -> out.table("estimates");
        case PLOT_OF_NOTHING -> out.add(Plot.of("Deaths", "deaths", "time", "Time", "n", "Deaths"));
        default -> assertThat(flaw != Flaw.FAILS_IN_REPLICATES || sample.isOriginal()).isTrue();
      }
      return switch (flaw) {
        case KEEPS_STATE -> calls.incrementAndGet();
        case READS_LINES -> cohort.panel().table().line(0);
        default -> 0;
      };
    }
  }
}
