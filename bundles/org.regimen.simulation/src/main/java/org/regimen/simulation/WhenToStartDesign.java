package org.regimen.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.regimen.api.Strategy;

/**
 * Five years of HIV care, with a visit each half-year. A low CD4 count and a high viral load lead
 * to therapy, AIDS, death and dropout, and therapy improves both. Nothing is unmeasured, and each
 * variable follows a model that the g-formula can fit.
 */
final class WhenToStartDesign implements CohortDesign {
  private static final int VISITS = 10;
  private static final double YEARS_APART = 0.5;
  private static final int GRACE = 1;
  private static final int PEOPLE_FOR_TRUTH = 200_000;

  /** The first seed of the people simulated for the truth, far from the seeds users choose. */
  private static final long TRUTH_SEED = 1L << 60;

  private static final String AT_ONCE = "at once";
  private static final String NEVER = "never";
  private static final Map<String, Integer> THRESHOLDS =
      new TreeMap<>(Map.of("start below 350", 350, "start below 200", 200));

  /**
   * A patient's state from visit to visit. A visit takes the same number of draws whatever happens,
   * so all strategies share their random numbers.
   */
  private static final class Patient {
    private final RandomDraws draws;
    private final int male;
    private final double age;
    private double logCd4;
    private double logRna;
    private int aids;
    private int art;

    Patient(RandomDraws draws) {
      this.draws = draws;
      male = draws.bernoulli(0.6);
      age = Math.rint(20 + 40 * draws.uniform());
      logCd4 = measured(6.1, 0.35);
      logRna = measured(4.3 - 0.6 * cd4(), 0.6);
    }

    void visit(int visit) {
      if (visit > 0) {
        logCd4 = measured(5.92 + 0.9 * cd4() - 0.04 * rna() + 0.1 * art, 0.18);
        logRna = measured(4.1 + 0.6 * rna() - 0.2 * cd4() - 0.7 * art, 0.4);
        aids |= draws.bernoulli(RandomDraws.expit(-4.3 - 1.3 * cd4() + 0.3 * rna()));
      }
      art |= draws.bernoulli(RandomDraws.expit(-2 - 0.8 * cd4() + 0.3 * rna() + 0.4 * aids));
    }

    double hazard() {
      return RandomDraws.expit(
          -3.8
              - 1.2 * cd4()
              + 0.25 * rna()
              + 0.8 * aids
              - 0.3 * art
              + 0.03 * (age - 40)
              + 0.2 * male);
    }

    double dropout() {
      return RandomDraws.expit(-3.6 - 0.7 * cd4() + 0.2 * rna());
    }

    private double cd4() {
      return logCd4 - 6;
    }

    private double rna() {
      return logRna - 4;
    }

    private double measured(double mean, double sd) {
      return Math.rint(1e4 * draws.normal(mean, sd)) / 1e4;
    }
  }

  @Override
  public int defaultSubjects() {
    return 2000;
  }

  @Override
  public String cohort(int subjects, long seed) {
    RandomDraws draws = new RandomDraws(seed);
    StringBuilder csv =
        new StringBuilder("patient,from,to,male,age,log_cd4,log_rna,aids,art,death,lost\n");
    for (int id = 1; id <= subjects; id++) {
      Patient p = new Patient(draws);
      int ended = 0;
      for (int visit = 0; visit < VISITS && ended == 0; visit++) {
        p.visit(visit);
        int death = draws.bernoulli(p.hazard());
        int lost = (1 - death) * draws.bernoulli(p.dropout());
        double from = visit * YEARS_APART;
        double to = from + YEARS_APART;
        csv.append(
            RandomDraws.csvLine(
                id, from, to, p.male, p.age, p.logCd4, p.logRna, p.aids, p.art, death, lost));
        ended = death + lost;
      }
    }
    return csv.toString();
  }

  /**
   * Returns one person's risk by the end of each period under a strategy. No death is drawn: the
   * risk is 1 minus the product of the probabilities of surviving each period.
   */
  private static double[] risks(int person, String strategy) {
    Patient patient = new Patient(new RandomDraws(TRUTH_SEED + person));
    Integer threshold = THRESHOLDS.get(strategy);
    double limit = threshold == null ? Double.NaN : StrictMath.log(threshold);
    double[] risks = new double[VISITS];
    double survival = 1;
    int waited = -1;
    for (int visit = 0; visit < VISITS; visit++) {
      patient.visit(visit);
      if (threshold != null) {
        waited += waited >= 0 || patient.logCd4 < limit || patient.aids == 1 ? 1 : 0;
        patient.art = waited < 0 ? 0 : waited >= GRACE ? 1 : patient.art;
      } else if (!strategy.equals(Strategy.NATURAL)) {
        patient.art = strategy.equals(AT_ONCE) ? 1 : 0;
      }
      survival *= 1 - patient.hazard();
      risks[visit] = 1 - survival;
    }
    return risks;
  }

  /** The truth takes seconds and never changes, so it is found once, when first asked for. */
  private static final class TruthHolder {
    static final TrueValues TRUTH = simulateTruth();
  }

  @Override
  public TrueValues truth() {
    return TruthHolder.TRUTH;
  }

  private static TrueValues simulateTruth() {
    List<TrueValues.Intervention> interventions = new ArrayList<>();
    interventions.add(TrueValues.Intervention.of(AT_ONCE, DesignRule.set("art", "1")));
    THRESHOLDS.forEach(
        (name, count) ->
            interventions.add(
                TrueValues.Intervention.of(
                    name, DesignRule.start("art", "log_cd4 < log(" + count + ") | aids", GRACE))));
    interventions.add(TrueValues.Intervention.of(NEVER, DesignRule.set("art", "0")));
    interventions.add(TrueValues.Intervention.NATURAL);
    List<String> names = interventions.stream().map(TrueValues.Intervention::name).toList();
    return new TrueValues(
        List.copyOf(interventions),
        List.of(VISITS * YEARS_APART),
        new SimulatedRisks(names, VISITS, YEARS_APART, PEOPLE_FOR_TRUTH, WhenToStartDesign::risks),
        List.of());
  }

  @Override
  public String study() {
    return DesignStudies.read("when-to-start");
  }
}
