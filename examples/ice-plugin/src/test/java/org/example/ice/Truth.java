package org.example.ice;

import java.util.Random;
import java.util.function.IntUnaryOperator;

/**
 * A process whose risks are known exactly. Illness leads to treatment and to the outcome, and
 * treatment prevents both. The first interval may also end in a competing event, or in loss to
 * follow-up after the outcome is seen.
 */
final class Truth {
  /** The faces of all the dice of two intervals: illness, treatment, outcome, competing, loss. */
  private static final int HISTORIES = (3 * 3 * 4 * 3 * 3) * (3 * 3 * 4);

  /** The probability of treatment; waited counts the rows since the first illness, or is -1. */
  interface Rule {
    double treats(int ill, int before, int waited);
  }

  private Truth() {}

  private static double falls(int illBefore, int before) {
    return (illBefore > before ? 2 : 1) / 3.0;
  }

  static double treats(int ill, int before) {
    return (1 + Math.max(ill, before)) / 3.0;
  }

  private static double hazard(int ill, int a) {
    return (1 + ill * (2 - a)) / 4.0;
  }

  private static double competes(int ill, int a) {
    return (1 + ill * a) / 3.0;
  }

  /** The g-formula's sum over all histories. */
  static double risk(Rule rule, int intervals) {
    return risk(rule, 0, intervals, 0, 0, -1);
  }

  private static double risk(Rule rule, int k, int end, int illBefore, int before, int waited) {
    double risk = 0;
    for (int ill = 0; ill <= 1 && k < end; ill++) {
      int since = waited >= 0 || ill == 1 ? waited + 1 : -1;
      for (int a = 0; a <= 1; a++) {
        double goesOn = (1 - hazard(ill, a)) * (k == 0 ? 1 - competes(ill, a) : 1);
        risk +=
            chance(falls(illBefore, before), ill)
                * chance(rule.treats(ill, before, since), a)
                * (hazard(ill, a) + goesOn * risk(rule, k + 1, end, ill, a, since));
      }
    }
    return risk;
  }

  private static double chance(double probability, int value) {
    return value == 1 ? probability : 1 - probability;
  }

  /** Two intervals, with one subject for each way in which the dice can fall. */
  static String exactCohort() {
    StringBuilder csv = new StringBuilder("id,from,to,ill,a,y,d,c\n");
    for (int id = 0; id < HISTORIES; id++) {
      int[] digits = {id};
      follow(
          id,
          2,
          faces -> {
            int face = digits[0] % faces;
            digits[0] /= faces;
            return face;
          },
          csv);
    }
    return csv.toString();
  }

  static String cohort(int subjects, int intervals) {
    StringBuilder csv = new StringBuilder("id,from,to,ill,a,y,d,c\n");
    Random random = new Random(2021);
    for (int id = 0; id < subjects; id++) {
      follow(id, intervals, random::nextInt, csv);
    }
    return csv.toString();
  }

  private static void follow(int id, int intervals, IntUnaryOperator dice, StringBuilder csv) {
    int ill = 0;
    int a = 0;
    int ended = 0;
    for (int k = 0; k < intervals && ended == 0; k++) {
      ill = throwFor(falls(ill, a), 3, dice);
      a = throwFor(treats(ill, a), 3, dice);
      int y = throwFor(hazard(ill, a), 4, dice);
      int d = k == 0 && y == 0 ? throwFor(competes(ill, a), 3, dice) : 0;
      int c = k == 0 && y + d == 0 ? throwFor((1 + ill) / 3.0, 3, dice) : 0;
      csv.append("%d,%d,%d,%d,%d,%d,%d,%d\n".formatted(id, k, k + 1, ill, a, y, d, c));
      ended = y + d + c;
    }
  }

  private static int throwFor(double probability, int faces, IntUnaryOperator dice) {
    return dice.applyAsInt(faces) + 0.5 < probability * faces ? 1 : 0;
  }
}
