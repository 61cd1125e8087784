package org.regimen.batch;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.regimen.testing.CohortDraws;

/**
 * A simulated person's history, independent of any layout of rows. Illness and treatment can start
 * at the beginning of each of ten months; death and loss come at exact times.
 *
 * @param illFrom the month from which they are ill; NaN for never, as in treatedFrom
 */
record SimulatedPerson(
    int id,
    int z,
    int member,
    double illFrom,
    double treatedFrom,
    double exit,
    int died,
    int lost) {
  static final int MONTHS = 10;

  /** How treatment is given. */
  enum TreatmentTiming {
    BASELINE,
    INITIATION
  }

  /**
   * Draws a cohort. The covariate z affects treatment, death and loss. Under INITIATION people can
   * also fall ill, which affects treatment and death.
   */
  static List<SimulatedPerson> cohort(TreatmentTiming design, int size, long seed) {
    CohortDraws draws = new CohortDraws(seed);
    return IntStream.rangeClosed(1, size).mapToObj(id -> draw(id, design, draws)).toList();
  }

  private static SimulatedPerson draw(int id, TreatmentTiming design, CohortDraws draws) {
    int z = draws.bernoulli(0.5);
    int member = draws.bernoulli(0.4);
    boolean later = design == TreatmentTiming.INITIATION;
    double ill = Double.NaN;
    double treated =
        draws.bernoulli(CohortDraws.expit(2 * z - 1.2)) == 1 && !later ? 0 : Double.NaN;
    for (int k = 0; k < MONTHS; k++) {
      ill = later && k > 0 && Double.isNaN(ill) && draws.bernoulli(0.08) == 1 ? k : ill;
      int l = k >= ill ? 1 : 0;
      boolean starts =
          later && Double.isNaN(treated) && draws.bernoulli(CohortDraws.expit(z + l - 2.3)) == 1;
      treated = starts ? k : treated;
      double death =
          draws.exponential(0.025 * Math.exp(0.9 * z + 0.8 * l - (k >= treated ? 0.5 : 0)));
      double loss = draws.exponential(0.005 + 0.035 * z);
      if (Math.min(death, loss) < 0.999) {
        double exit = k + Math.ceil(1000 * Math.min(death, loss)) / 1000;
        int died = death < loss ? 1 : 0;
        return new SimulatedPerson(id, z, member, ill, treated, exit, died, 1 - died);
      }
    }
    return new SimulatedPerson(id, z, member, ill, treated, MONTHS, 0, 0);
  }

  /** The starts of the months in which they are followed. */
  DoubleStream months() {
    return IntStream.range(0, (int) Math.ceil(exit)).asDoubleStream();
  }

  int ill(double time) {
    return time >= illFrom ? 1 : 0;
  }

  int treated(double time) {
    return time >= treatedFrom ? 1 : 0;
  }
}
