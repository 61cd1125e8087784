package org.regimen.testing;

/**
 * The cohort of examples/when-to-start: five years in half-year visits. A low CD4 count leads to
 * therapy, AIDS, death and dropout, and therapy raises the count.
 */
public final class WhenToStart {
  private static final int VISITS = 10;

  private final Dice dice;
  private final int male;
  private final double age;
  private double cd4;
  private int aids;
  private int art;

  private WhenToStart(Dice dice) {
    this.dice = dice;
    male = dice.flip(0.6);
    age = Math.rint(20 + 40 * dice.uniform());
    cd4 = count(dice.normal(6.2, 0.3));
  }

  /** The cohort as CSV. */
  public static String cohort(int subjects, long seed) {
    Dice dice = new Dice(seed);
    StringBuilder csv = new StringBuilder("patient,from,to,male,age,cd4,aids,art,death,lost\n");
    for (int id = 1; id <= subjects; id++) {
      WhenToStart person = new WhenToStart(dice);
      int ended = 0;
      for (int visit = 0; visit < VISITS && ended == 0; visit++) {
        person.visit(visit);
        int death = dice.flip(person.hazard());
        int lost = (1 - death) * dice.flip(Dice.expit(-3.6 - 0.8 * person.health()));
        csv.append(
            Dice.line(
                id,
                visit / 2.0,
                (visit + 1) / 2.0,
                person.male,
                person.age,
                person.cd4,
                person.aids,
                person.art,
                death,
                lost));
        ended = death + lost;
      }
    }
    return csv.toString();
  }

  /**
   * The five-year risk if therapy starts within a grace period of the count falling below a
   * threshold or of AIDS, from the generator itself. A threshold of NaN leaves therapy alone.
   */
  public static double trueRisk(double threshold, int grace, int subjects) {
    Dice dice = new Dice(1);
    double risk = 0;
    for (int id = 0; id < subjects; id++) {
      WhenToStart person = new WhenToStart(dice);
      double survival = 1;
      int waited = -1;
      for (int visit = 0; visit < VISITS; visit++) {
        person.visit(visit);
        waited += waited >= 0 || person.cd4 < threshold || person.aids == 1 ? 1 : 0;
        if (!Double.isNaN(threshold)) {
          person.art = waited < 0 ? 0 : waited >= grace ? 1 : person.art;
        }
        survival *= 1 - person.hazard();
      }
      risk += (1 - survival) / subjects;
    }
    return risk;
  }

  private void visit(int visit) {
    if (visit > 0) {
      cd4 = count(dice.normal(6 + 0.9 * health() - 0.1 + 0.16 * art, 0.18));
      aids = Math.max(aids, dice.flip(Dice.expit(-4.2 - 1.5 * health())));
    }
    art = Math.max(art, dice.flip(Dice.expit(-1.3 - 1.5 * health() + 0.8 * aids)));
  }

  private double hazard() {
    return Dice.expit(
        -3.9 - 1.4 * health() + 0.9 * aids - 0.5 * art + 0.03 * (age - 40) + 0.2 * male);
  }

  private double health() {
    return StrictMath.log(cd4) - 6;
  }

  private static double count(double log) {
    return Math.max(1, Math.rint(StrictMath.exp(log)));
  }
}
