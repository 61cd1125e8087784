package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.regimen.data.Rows;
import org.regimen.stats.Distinct;

/**
 * Computes a score on every step of psi in one pass over the search range. Each item, such as an
 * event or a member of a risk set, contributes over one range of psi, so it is added at that
 * range's start and removed at its end. The order of these changes does not depend on the sample,
 * so they are sorted once.
 */
final class PsiSweep {
  private final double[] edges;

  /** The changes in the order of psi: i adds item i, and ~i removes it. */
  private final int[] changes;

  /** For each step, the number of changes up to its start. */
  private final int[] through;

  /** A test statistic that is kept up to date. */
  interface Tally {
    /** Adds an item, with a sign of 1, or removes it, with -1. */
    void change(int item, int sign);

    /** The score of the items now present. */
    Score score();
  }

  PsiSweep(List<PsiRange> items, PsiRange search) {
    double[] bounds = new double[2 * items.size() + 2];
    for (int item = 0; item < items.size(); item++) {
      bounds[2 * item] = search.clamp(items.get(item).from());
      bounds[2 * item + 1] = search.clamp(items.get(item).to());
    }
    bounds[bounds.length - 2] = search.from();
    bounds[bounds.length - 1] = search.to();
    edges = Distinct.of(bounds);
    int[] present = Rows.where(items.size(), item -> bounds[2 * item] < bounds[2 * item + 1]);
    // A change is packed into a long, with its step in the high half and its item in the low half,
    // so that sorting orders the changes by step.
    long[] sorted = new long[2 * present.length];
    for (int i = 0; i < present.length; i++) {
      sorted[2 * i] = change(bounds[2 * present[i]], present[i]);
      sorted[2 * i + 1] = change(bounds[2 * present[i] + 1], ~present[i]);
    }
    Arrays.sort(sorted);
    changes = new int[sorted.length];
    through = new int[edges.length];
    for (int i = 0; i < sorted.length; i++) {
      changes[i] = (int) sorted[i];
      through[(int) (sorted[i] >> Integer.SIZE)]++;
    }
    for (int step = 1; step < through.length; step++) {
      through[step] += through[step - 1];
    }
  }

  private long change(double psi, int code) {
    return ((long) Arrays.binarySearch(edges, psi + 0.0) << Integer.SIZE)
        | Integer.toUnsignedLong(code);
  }

  /**
   * Computes the score on every step. If 0 is an edge, the point psi = 0 becomes a step of its own.
   * Only there do all events at the planned end count, and equal observed times tie whatever the
   * treatment.
   */
  ScoreStepFunction run(Tally tally, Score atZero) {
    List<Score> scores = new ArrayList<>(edges.length);
    int next = 0;
    for (int step = 0; step + 1 < edges.length; step++) {
      for (; next < through[step]; next++) {
        int code = changes[next];
        tally.change(code < 0 ? ~code : code, code < 0 ? -1 : 1);
      }
      scores.add(tally.score());
    }
    int zero = Arrays.binarySearch(edges, 0.0);
    if (zero < 0) {
      return new ScoreStepFunction(edges, scores, atZero);
    }
    double[] withPoint = Arrays.copyOf(edges, edges.length + 1);
    System.arraycopy(edges, zero, withPoint, zero + 1, edges.length - zero);
    scores.add(zero, atZero);
    return new ScoreStepFunction(withPoint, scores, atZero);
  }
}
