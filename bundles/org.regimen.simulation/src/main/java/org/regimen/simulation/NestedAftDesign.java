package org.regimen.simulation;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * A structural nested accelerated failure time model with yearly visits. The untreated lifetime is
 * exponential with rate 0.07, and a treated year uses up exp(psi) years of it; so exp(psi) is also
 * the hazard ratio. A short lifetime brings illness and a low marker; those lead to therapy and to
 * dropout, and therapy improves both.
 */
public record NestedAftDesign(double psi) implements CohortDesign {
  static final double EFFECT = -0.7;

  private static final double RATE = 0.07;

  @Override
  public int defaultSubjects() {
    return 1500;
  }

  @Override
  public String cohort(int subjects, long seed) {
    return cohort((ill, male) -> psi, subjects, seed);
  }

  /** A cohort in which psi is a function of illness and of being male. */
  public static String cohort(DoubleBinaryOperator psi, int subjects, long seed) {
    RandomDraws draws = new RandomDraws(seed);
    StringBuilder csv = new StringBuilder("id,from,to,end,male,ill,marker,therapy,death,lost\n");
    for (int id = 1; id <= subjects; id++) {
      follow(id, psi, draws, csv);
    }
    return csv.toString();
  }

  private static void follow(
      int id, DoubleBinaryOperator psi, RandomDraws draws, StringBuilder csv) {
    double left = draws.exponential(RATE);
    int frail = left < 8 ? 1 : 0;
    int male = draws.bernoulli(0.5);
    int end = 8 + (int) (5 * draws.uniform());
    double marker = draws.normal(0, 1);
    int ill = 0;
    int therapy = 0;
    int ended = 0;
    for (int visit = 0; visit < end && ended == 0; visit++) {
      ill = draws.bernoulli(RandomDraws.expit(-1.2 + 1.5 * frail + 0.8 * ill - 0.7 * therapy));
      marker = Math.rint(100 * draws.normal(0.6 * marker - 0.4 * frail + 0.3 * therapy, 0.8)) / 100;
      therapy |=
          draws.bernoulli(
              RandomDraws.expit(-2.6 + 1.1 * ill - 0.4 * marker + 0.2 * male + 0.03 * visit));
      double ageing = StrictMath.exp(therapy * psi.applyAsDouble(ill, male));
      int death = left <= ageing ? 1 : 0;
      double stop = death == 1 ? (1e4 * visit + Math.ceil(1e4 * left / ageing)) / 1e4 : visit + 1;
      double dropout = RandomDraws.expit(-3.9 + 0.8 * ill - 0.3 * marker - 0.4 * therapy);
      int lost = death == 0 && stop < end ? draws.bernoulli(dropout) : 0;
      csv.append(
          RandomDraws.csvLine(id, visit, stop, end, male, ill, marker, therapy, death, lost));
      left -= ageing;
      ended = death + lost;
    }
  }

  /** The risk by a time if everyone is always treated, or never. */
  public double risk(boolean treated, double time) {
    return 1 - StrictMath.exp(-RATE * time * StrictMath.exp(treated ? psi : 0));
  }

  @Override
  public TrueValues truth() {
    return new TrueValues(
        List.of(
            TrueValues.Intervention.of("never", DesignRule.set("therapy", "0")),
            TrueValues.Intervention.of("always", DesignRule.set("therapy", "1"))),
        List.of(4.0),
        (strategy, time) -> risk(strategy.equals("always"), time),
        TrueValues.Effect.ofExponentialLifetime("therapy", psi));
  }

  @Override
  public String study() {
    return DesignStudies.read("nested-aft");
  }
}
