package org.regimen.api.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.regimen.api.Findings;
import org.regimen.api.Strategy;
import org.regimen.data.Numbers;
import org.regimen.formula.Frame;
import org.regimen.stats.RandomStream;

/**
 * Applies a strategy to the histories of one {@link Frame}, row by row. Call {@link #assign} for
 * each treatment right after setting its natural value in the frame. {@link Intervention#in}
 * creates it.
 */
public final class Assigner {
  /** A smaller difference from the natural value is no intervention, as in gfoRmula. */
  private static final double CHANGE_TOLERANCE = 1e-6;

  private final Intervention intervention;
  private final Frame frame;
  private final Findings findings;
  private final boolean perSubject;
  private final boolean byChance;
  private final double[] probabilities = new double[Frame.CAPACITY];
  private final boolean[] chosen = new boolean[Frame.CAPACITY];
  private final boolean[] inScope = new boolean[Frame.CAPACITY];
  private final double[] assigned = new double[Frame.CAPACITY];
  private final int[] lastChanged = new int[Frame.CAPACITY];
  private final double[] changedRows = new double[Frame.CAPACITY];

  /**
   * For a when-to-start rule, the number of rows since each history's condition first held, or -1
   * if it has not yet held.
   */
  private final int[] rowsSinceCondition = new int[Frame.CAPACITY];

  private final boolean[] started = new boolean[Frame.CAPACITY];
  private final Set<String> extrapolated = new HashSet<>();
  private final Map<String, double[]> previous = new HashMap<>();
  private int decidedRow;
  private DoubleSupplier chance = () -> 0;
  private DoubleSupplier timing = () -> 0;

  Assigner(Intervention intervention, Frame frame, Findings findings) {
    this.intervention = intervention;
    this.frame = frame;
    this.findings = findings;
    byChance = intervention.strategy().chance().isPresent();
    perSubject = intervention.strategy().chance().filter(Strategy.Chance::isPerSubject).isPresent();
  }

  /**
   * Starts a block of histories. Whether a stochastic strategy applies, and the times of uniform
   * starts, are drawn from children of the stream.
   */
  public void begin(RandomStream random) {
    begin(true);
    chance = random.child("chance")::uniform;
    timing = random.child("timing")::uniform;
  }

  /**
   * Starts a block of histories without drawing whether a stochastic strategy applies. If {@code
   * applied} is true it applies wherever its probability is above 0, and otherwise only where its
   * probability is 1.
   */
  public void begin(boolean applied) {
    chance = () -> applied ? 0 : Math.nextDown(1.0);
    decidedRow = -1;
    Arrays.fill(probabilities, 1);
    Arrays.fill(rowsSinceCondition, -1);
    Arrays.fill(started, false);
    Arrays.fill(lastChanged, -1);
    Arrays.fill(changedRows, 0);
  }

  /**
   * Replaces a treatment's natural value in the current row by the value that the strategy assigns.
   * It does nothing for a column that the strategy does not change.
   */
  public void assign(String treatment) {
    for (Intervention.Assignment assignment : intervention.assignments()) {
      if (assignment.treatment().equals(treatment)) {
        if (decidedRow < frame.row()) {
          decide();
          decidedRow = frame.row();
        }
        assign(assignment);
      }
    }
  }

  /** For each history, the number of rows so far in which a treatment was changed. */
  public double[] changedRows() {
    return changedRows;
  }

  /** For each history, the latest probability that the strategy applies. */
  public double[] probabilities() {
    return probabilities;
  }

  private void decide() {
    double[] where = frame.get(intervention.where());
    double[] probability = frame.get(intervention.probability());
    boolean draws = !perSubject || frame.row() == 0;
    for (int i = 0; i < frame.size(); i++) {
      if (Double.isNaN(where[i])) {
        throw intervention.noValue(intervention.where());
      }
      inScope[i] = where[i] != 0;
      if (draws) {
        probabilities[i] = inScope[i] || perSubject ? probability[i] : 1;
        intervention.requireProbability(probabilities[i]);
        chosen[i] = !byChance || chance.getAsDouble() < probabilities[i];
      }
    }
  }

  private void assign(Intervention.Assignment assignment) {
    double[] natural = frame.get(assignment.natural());
    if (assignment.starts()) {
      start(assignment, natural);
    } else {
      set(assignment, natural);
    }
    for (int i = 0; i < frame.size(); i++) {
      if (!(Math.abs(assigned[i] - natural[i]) <= CHANGE_TOLERANCE)
          && lastChanged[i] < frame.row()) {
        lastChanged[i] = frame.row();
        changedRows[i]++;
      }
    }
    frame.set(assignment.treatment(), assigned);
  }

  private void set(Intervention.Assignment assignment, double[] natural) {
    double[] value = frame.get(assignment.value());
    double[] otherwise = frame.get(assignment.otherwise());
    boolean outside = false;
    for (int i = 0; i < frame.size(); i++) {
      assigned[i] = !inScope[i] ? natural[i] : chosen[i] ? value[i] : otherwise[i];
      intervention.requireValid(assignment, assigned[i]);
      outside |=
          assigned[i] != natural[i]
              && (assigned[i] < assignment.least() || assigned[i] > assignment.greatest());
    }
    if (assignment.neverStops()) {
      checkStopping(assignment.treatment());
    }
    if (outside && extrapolated.add(assignment.treatment())) {
      findings.warning(
          intervention.strategy().origin(),
          "The strategy '%s' sets '%s' outside the range seen in the data, %s to %s."
              .formatted(
                  intervention.strategy().name(),
                  assignment.treatment(),
                  Numbers.round(assignment.least(), 4),
                  Numbers.round(assignment.greatest(), 4)),
          "Its estimate is the models' extrapolation. Bound the value with pmin() and pmax().");
    }
  }

  private void checkStopping(String treatment) {
    double[] before = previous.computeIfAbsent(treatment, unused -> new double[Frame.CAPACITY]);
    boolean stops = false;
    for (int i = 0; i < frame.size() && frame.row() > 0; i++) {
      stops |= assigned[i] < before[i];
    }
    System.arraycopy(assigned, 0, before, 0, frame.size());
    if (stops && extrapolated.add(treatment)) {
      findings.warning(
          intervention.strategy().origin(),
          "Under the strategy '"
              + intervention.strategy().name()
              + "' some people stop '"
              + treatment
              + "', which nobody in the data does.",
          "Its estimate is the models' extrapolation. For treatment that stays on, use start_when.");
    }
  }

  /**
   * Applies a when-to-start rule. With uniform starts, a history that is still untreated j rows
   * after its condition first held starts with probability 1 / (grace + 1 - j) (Cain 2010).
   */
  private void start(Intervention.Assignment assignment, double[] natural) {
    Strategy.Start rule = intervention.strategy().start().orElseThrow();
    int grace = rule.grace();
    boolean uniform = rule.isUniform();
    double[] condition = frame.get(assignment.value());
    for (int i = 0; i < frame.size(); i++) {
      if (rowsSinceCondition[i] < 0 && Double.isNaN(condition[i])) {
        throw intervention.noValue(assignment.value());
      }
      rowsSinceCondition[i] += rowsSinceCondition[i] >= 0 || condition[i] != 0 ? 1 : 0;
      boolean early =
          uniform
              ? timing.getAsDouble() * (grace + 1.0 - rowsSinceCondition[i]) < 1
              : natural[i] == 1;
      started[i] |= rowsSinceCondition[i] >= grace || (rowsSinceCondition[i] >= 0 && early);
      assigned[i] = !chosen[i] ? natural[i] : started[i] ? 1 : 0;
    }
  }
}
