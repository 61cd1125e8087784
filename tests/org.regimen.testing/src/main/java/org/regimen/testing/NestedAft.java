package org.regimen.testing;

/**
 * The cohort of examples/nested-aft, from a structural nested accelerated failure time model. The
 * untreated lifetime is exponential with rate 0.07, and a treated year uses up exp(psi + byIllness
 * ill + bySex male) years of it. A short lifetime brings illness and a low marker; those lead to
 * therapy and to dropout, and therapy improves both.
 */
public record NestedAft(double psi, double byIllness, double bySex) {
  private static final double RATE = 0.07;

  /** The model with one parameter. */
  public static NestedAft of(double psi) {
    return new NestedAft(psi, 0, 0);
  }

  /** The risk by a time if everyone is always treated, or never; there must be no modifiers. */
  public double trueRisk(boolean treated, double time) {
    return 1 - StrictMath.exp(-RATE * time * StrictMath.exp(treated ? psi : 0));
  }

  /** The cohort as CSV, with yearly visits. */
  public String cohort(int subjects, long seed) {
    Dice dice = new Dice(seed);
    StringBuilder csv = new StringBuilder("id,from,to,end,male,ill,marker,therapy,death,lost\n");
    for (int id = 1; id <= subjects; id++) {
      follow(id, dice, csv);
    }
    return csv.toString();
  }

  private void follow(int id, Dice dice, StringBuilder csv) {
    double left = -StrictMath.log(1 - dice.uniform()) / RATE;
    int frail = left < 8 ? 1 : 0;
    int male = dice.flip(0.5);
    int end = 8 + (int) (5 * dice.uniform());
    double marker = dice.normal(0, 1);
    int ill = 0;
    int therapy = 0;
    int ended = 0;
    for (int visit = 0; visit < end && ended == 0; visit++) {
      ill = dice.flip(Dice.expit(-1.2 + 1.5 * frail + 0.8 * ill - 0.7 * therapy));
      marker = Math.rint(100 * dice.normal(0.6 * marker - 0.4 * frail + 0.3 * therapy, 0.8)) / 100;
      therapy |= dice.flip(Dice.expit(-2.6 + 1.1 * ill - 0.4 * marker + 0.2 * male + 0.03 * visit));
      double ageing = StrictMath.exp(therapy * (psi + byIllness * ill + bySex * male));
      int death = left <= ageing ? 1 : 0;
      double stop = death == 1 ? (1e4 * visit + Math.ceil(1e4 * left / ageing)) / 1e4 : visit + 1;
      double dropout = Dice.expit(-3.9 + 0.8 * ill - 0.3 * marker - 0.4 * therapy);
      int lost = death == 0 && stop < end ? dice.flip(dropout) : 0;
      csv.append(Dice.line(id, visit, stop, end, male, ill, marker, therapy, death, lost));
      left -= ageing;
      ended = death + lost;
    }
  }
}
