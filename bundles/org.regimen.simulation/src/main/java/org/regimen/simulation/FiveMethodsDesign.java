package org.regimen.simulation;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.regimen.api.Strategy;

/**
 * Five years of HIV care, with yearly visits and exact times of death. A treated year moves a
 * person exp(psi) years along their {@link UntreatedCourse}, which is the structural nested
 * accelerated failure time model. The untreated lifetime is exponential, so the marginal structural
 * Cox model holds too, with the hazard ratio exp(psi) (Young, Hernan, Picciotto and Robins,
 * Lifetime Data Anal 2010).
 *
 * <p>A low count leads to therapy and to dropout, and therapy raises the count. Drawing the count
 * from the lifetime, as {@link NestedAftDesign} draws its marker, would make the hazard depend on
 * every past count. Here the lifetime comes from the count, so the last one is all that the
 * g-formula needs.
 */
record FiveMethodsDesign(double psi) implements CohortDesign {
  static final double EFFECT = StrictMath.log(0.5);

  private static final int YEARS = 5;
  private static final double TREATED_LOG_CD4_GAIN = 0.4;
  private static final int PEOPLE_FOR_TRUTH = 200_000;

  /** The first seed of the people simulated for the truth, far from the seeds users choose. */
  private static final long TRUTH_SEED = 1L << 60;

  private static final String NEVER = "never";
  private static final String AT_ONCE = "at once";
  private static final String BELOW_350 = "start below 350";
  private static final String BELOW_500 = "start below 500";
  private static final Map<String, Integer> THRESHOLDS = Map.of(BELOW_350, 350, BELOW_500, 500);

  @Override
  public int defaultSubjects() {
    return 20_000;
  }

  @Override
  public String cohort(int subjects, long seed) {
    RandomDraws draws = new RandomDraws(seed);
    StringBuilder csv = new StringBuilder("patient,from,to,log_cd4,art,death,lost\n");
    for (int id = 1; id <= subjects; id++) {
      follow(id, draws, csv);
    }
    return csv.toString();
  }

  private void follow(int id, RandomDraws draws, StringBuilder csv) {
    UntreatedCourse course = new UntreatedCourse(draws);
    int art = 0;
    int ended = 0;
    for (int year = 0; year < YEARS && ended == 0; year++) {
      double logCd4 = measure(course, art);
      art |= draws.bernoulli(chanceOfStarting(logCd4));
      OptionalDouble lived = course.advance(accelerationFactor(art));
      int death = lived.isPresent() ? 1 : 0;
      double share = lived.orElse(accelerationFactor(art)) / accelerationFactor(art);
      double stop = (1e4 * year + Math.ceil(1e4 * share)) / 1e4;
      double dropout = RandomDraws.expit(-3.7 - 0.8 * (logCd4 - UntreatedCourse.MEAN));
      int lost = death == 0 && stop < YEARS ? draws.bernoulli(dropout) : 0;
      csv.append(RandomDraws.csvLine(id, year, stop, logCd4, art, death, lost));
      ended = death + lost;
    }
  }

  /** The acceleration factor exp(psi * art): the untreated years that one year uses up. */
  private double accelerationFactor(int art) {
    return StrictMath.exp(psi * art);
  }

  /**
   * The log count at a visit, given last year's therapy. Therapy raises it and rescales it about
   * its mean. The scale makes up for a slower course changing less from year to year, so that one
   * SD fits the treated and the untreated.
   */
  private double measure(UntreatedCourse course, int art) {
    double scale =
        art == 0
            ? 1
            : Math.sqrt(
                UntreatedCourse.variance(1) / UntreatedCourse.variance(accelerationFactor(1)));
    double deviation = scale * (course.logCd4() - UntreatedCourse.MEAN);
    return Math.rint(1e3 * (UntreatedCourse.MEAN + art * TREATED_LOG_CD4_GAIN + deviation)) / 1e3;
  }

  private static double chanceOfStarting(double logCd4) {
    return RandomDraws.expit(-1.4 - 1.3 * (logCd4 - UntreatedCourse.MEAN));
  }

  /** One person's risk by each visit, in the natural course or under a threshold. */
  private double[] risks(int person, String strategy) {
    RandomDraws draws = new RandomDraws(TRUTH_SEED + person);
    UntreatedCourse course = new UntreatedCourse(draws);
    Integer threshold = THRESHOLDS.get(strategy);
    double[] risks = new double[YEARS];
    int art = 0;
    for (int year = 0; year < YEARS; year++) {
      double logCd4 = measure(course, art);
      int natural = draws.bernoulli(chanceOfStarting(logCd4));
      art |= threshold == null ? natural : logCd4 < StrictMath.log(threshold) ? 1 : 0;
      course.advance(accelerationFactor(art));
      risks[year] = 1 - course.survival();
    }
    return risks;
  }

  @Override
  public TrueValues truth() {
    TrueRisks simulated =
        new SimulatedRisks(
            List.of(BELOW_350, BELOW_500, Strategy.NATURAL),
            YEARS,
            1,
            PEOPLE_FOR_TRUTH,
            this::risks);
    Map<String, Double> rates =
        Map.of(NEVER, UntreatedCourse.RATE, AT_ONCE, UntreatedCourse.RATE * accelerationFactor(1));
    return new TrueValues(
        List.of(
            TrueValues.Intervention.of(NEVER, DesignRule.set("art", "0")),
            threshold(BELOW_350),
            threshold(BELOW_500),
            TrueValues.Intervention.of(AT_ONCE, DesignRule.set("art", "1")),
            TrueValues.Intervention.NATURAL),
        List.of((double) YEARS),
        new ExponentialRisks(rates, simulated),
        TrueValues.Effect.ofExponentialLifetime("art", psi));
  }

  private static TrueValues.Intervention threshold(String name) {
    return TrueValues.Intervention.of(
        name, DesignRule.start("art", "log_cd4 < log(" + THRESHOLDS.get(name) + ")", 0));
  }

  @Override
  public String study() {
    return DesignStudies.read("five-methods");
  }
}
