package org.regimen.api.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Findings;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Frame;
import org.regimen.formula.LinearPredictor;
import org.regimen.stats.Coefficients;
import org.regimen.stats.Fit;
import org.regimen.stats.kernel.BlockArithmetic;

/**
 * A fitted model's linear predictors for the histories of one frame. A term with no value in a
 * history that needs it is an error; no default is put in its place.
 */
public final class Prediction {
  static final double[] ALL_HISTORIES = Rows.filled(Frame.CAPACITY, 1);

  /**
   * A linear predictor so large that a probability rounds to exactly 1, and at its negative a
   * probability or a relative hazard rounds to exactly 0.
   */
  private static final double LIMIT = 750;

  /**
   * Under separation, a {@link Coefficients#drift()} predictor within this distance of 0 means that
   * the history's linear predictor has a finite limit.
   */
  private static final double DRIFT_THRESHOLD = 0.01;

  private final ModelDesign design;
  private final Optional<LinearPredictor> drift;
  private final Frame frame;
  private final String strategy;
  private final List<LinearPredictor> parts = new ArrayList<>();
  private final Map<Integer, LinearPredictor> dependences = new LinkedHashMap<>();
  private final @Nullable Findings findings;

  /**
   * Applies {@code change} to every vector of coefficients before use. With null findings, as in a
   * bootstrap replicate, dropped terms are not checked.
   */
  Prediction(
      ModelDesign design,
      Fit fit,
      UnaryOperator<double[]> change,
      Frame frame,
      String strategy,
      @Nullable Findings findings) {
    this.design = design;
    this.frame = frame;
    this.strategy = strategy;
    this.findings = findings;
    drift =
        fit.predictors().stream()
            .findFirst()
            .flatMap(Coefficients::drift)
            .map(
                direction -> new LinearPredictor(frame, design.columns(), change.apply(direction)));
    fit.predictors()
        .forEach(
            part ->
                parts.add(
                    new LinearPredictor(frame, design.columns(), change.apply(part.values()))));
    if (findings != null) {
      for (int term : design.dropped()) {
        double[] zero = change.apply(design.design().dependence(term).orElseThrow());
        dependences.put(term, new LinearPredictor(frame, design.columns(), zero));
      }
    }
  }

  /**
   * A linear predictor in the frame's current row. The array is overwritten by the next call for
   * the same part.
   *
   * @param part 0, except in a multinomial model, which has a predictor for each level after the
   *     first
   * @param needed not 0 for the histories whose value will be used
   * @throws InputException if a term has no value in one of those histories
   */
  public double[] compute(int part, double[] needed) {
    double[] eta = parts.get(part).compute();
    if (!BlockArithmetic.allFinite(eta, frame.size())) {
      for (int i = 0; i < frame.size(); i++) {
        if (!Double.isFinite(eta[i]) && needed[i] != 0) {
          throw missingTermError(i);
        }
      }
    }
    if (!dependences.isEmpty()) {
      dependences
          .entrySet()
          .removeIf(entry -> reportIfNeeded(entry.getKey(), entry.getValue().compute(), needed));
    }
    drift.ifPresent(direction -> takeLimit(direction.compute(), eta));
    return eta;
  }

  /**
   * Under separation, sets the linear predictor to its limit. Otherwise a risk of 0 would come out
   * as a tiny number that depends only on where the iterations stopped.
   */
  private void takeLimit(double[] direction, double[] eta) {
    for (int i = 0; i < frame.size(); i++) {
      if (direction[i] < -DRIFT_THRESHOLD) {
        eta[i] = -LIMIT;
      } else if (direction[i] > DRIFT_THRESHOLD && !design.isCox()) {
        eta[i] = LIMIT;
      }
    }
  }

  /** A linear predictor whose value is needed in every history. */
  public double[] compute(int part) {
    return compute(part, ALL_HISTORIES);
  }

  /**
   * Warns, and returns true, if a needed history breaks the linear dependence for which a term was
   * dropped. While that dependence holds, dropping the term does not change predictions.
   */
  private boolean reportIfNeeded(int term, double[] departure, double[] needed) {
    boolean broken =
        IntStream.range(0, frame.size())
            .anyMatch(i -> needed[i] != 0 && Math.abs(departure[i]) > 1e-6);
    if (broken && findings != null) {
      findings.warning(
          design.origin(),
          "Under '%s', the model '%s' needs the dropped term %s, whose effect the data cannot tell and which counts as 0."
              .formatted(strategy, design.name(), design.termName(term)),
          "The estimate rests on that assumption. Choose a strategy that some subjects followed.");
    }
    return broken;
  }

  private InputException missingTermError(int history) {
    String term =
        design.columns().stream()
            .filter(column -> !Double.isFinite(frame.get(column)[history]))
            .map(column -> column.source().toString())
            .findFirst()
            .orElse("a term");
    return new InputException(
        design.origin(),
        "Under '%s', the model '%s' cannot predict: %s has no value in some histories."
            .formatted(strategy, design.name(), term),
        "They reach a level that was not in the rows fitted, a value outside cut()'s breaks, a missing value, or the"
            + " log of zero. Merge levels, or make the term a number or a spline.");
  }
}
