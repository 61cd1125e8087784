package org.regimen.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.kernel.BlockArithmetic;

/**
 * A model's compiled {@code where} and {@code otherwise}: the condition for the rows to which the
 * regression applies, and the known value in the other rows.
 */
public final class Restriction {
  /**
   * The tolerance for comparing data with {@code otherwise}, which allows for rounding in a file.
   */
  private static final double TOLERANCE = 1e-6;

  private final Panel panel;
  private final Quantity where;
  private final Quantity otherwise;

  private Restriction(Panel panel, Quantity where, Quantity otherwise) {
    this.panel = panel;
    this.where = where;
    this.otherwise = otherwise;
  }

  /**
   * The restriction of a model whose {@code otherwise} is a number or a probability. If the model
   * has no {@code where}, the condition holds in every row.
   */
  public static Restriction of(Model model, Panel panel) {
    return of(model, panel, value -> panel.compile(value).requireNumbers());
  }

  /**
   * The restriction of a model of a column. Its {@code otherwise} may be text, which is coded as
   * the response is.
   */
  public static Restriction of(Model model, Panel panel, Quantity response) {
    return of(model, panel, value -> panel.compileAs(response, value));
  }

  private static Restriction of(Model model, Panel panel, Function<Expression, Quantity> compiler) {
    Quantity always = panel.compile(Expression.parse("TRUE", model.origin()));
    return new Restriction(
        panel,
        model.where().map(panel::compile).orElse(always).requireNumbers(),
        model.otherwise().map(compiler).orElse(always));
  }

  /** The value, or the probability, where the condition fails. */
  Quantity otherwise() {
    return otherwise;
  }

  /** The quantities that a frame needs for this restriction and a model under it. */
  public List<Quantity> with(PreparedModel model) {
    return Stream.concat(model.quantities().stream(), Stream.of(where, otherwise)).toList();
  }

  /** Those of the candidate rows that the model is fitted on. */
  public int[] fitted(int[] candidates) {
    return select(candidates, true);
  }

  /** The candidate rows in which the condition fails. */
  int[] excluded(int[] candidates) {
    return select(candidates, false);
  }

  private boolean isTrivial() {
    return where.constant().orElse(0) == 1;
  }

  private int[] select(int[] candidates, boolean holds) {
    if (isTrivial()) {
      return holds ? candidates : new int[0];
    }
    double[] condition = panel.requireFinite(where, candidates);
    return Rows.among(candidates, row -> (condition[row] != 0) == holds);
  }

  /**
   * Reports candidate rows whose response could not have come from {@code otherwise}.
   *
   * @param probability whether otherwise is the probability that the response is 1
   */
  public void checkData(
      int[] candidates,
      double[] response,
      boolean probability,
      Finding.Severity severity,
      Findings findings) {
    int[] rows = excluded(candidates);
    if (rows.length == 0) {
      return;
    }
    if (Double.isNaN(otherwise.constant().orElse(0))) {
      throw notApplicable(rows);
    }
    double[] value = panel.requireFinite(otherwise, rows);
    if (probability && Arrays.stream(rows).anyMatch(row -> value[row] < 0 || value[row] > 1)) {
      throw notProbability();
    }
    int[] against =
        Rows.among(
            rows,
            row ->
                (!probability || value[row] == 0 || value[row] == 1)
                    && Math.abs(response[row] - value[row])
                        > TOLERANCE * (1 + Math.abs(value[row])));
    if (against.length > 0) {
      findings.add(
          new Finding(
              severity,
              panel.place(against[0]),
              "The data contradict 'otherwise: %s' (%s) in %s."
                  .formatted(otherwise.source(), otherwise.source().origin(), panel.count(against)),
              "Correct those rows, or the model's where and otherwise."));
    }
  }

  /**
   * Finds which of the needed histories the regression predicts in a frame's current row, and which
   * take the value of {@code otherwise}.
   *
   * @param needed not 0 for the histories whose value will be used
   * @param modelled receives a value other than 0 for the needed histories that the regression
   *     predicts, and 0 for the rest
   * @param values receives the value of {@code otherwise}
   */
  void apply(Frame frame, double[] needed, double[] modelled, double[] values) {
    int size = frame.size();
    if (isTrivial()) {
      System.arraycopy(needed, 0, modelled, 0, size);
      Arrays.fill(values, 0);
      return;
    }
    double[] condition = frame.get(where);
    double[] known = frame.get(otherwise);
    BlockArithmetic.multiply(needed, condition, modelled, size);
    System.arraycopy(known, 0, values, 0, size);
    boolean finite =
        BlockArithmetic.allFinite(condition, size) && BlockArithmetic.allFinite(known, size);
    for (int i = 0; !finite && i < size; i++) {
      if (needed[i] == 0) {
        modelled[i] = 0;
      } else if (!Double.isFinite(condition[i])
          || (condition[i] == 0 && !Double.isFinite(known[i]))) {
        Expression source = (Double.isFinite(condition[i]) ? otherwise : where).source();
        throw source.fault(
            "'" + source + "' is missing or infinite in some simulated histories.",
            "Look for empty cells in the columns that it reads, or the log of zero.");
      }
    }
  }

  /**
   * Finds which histories the regression predicts in a frame's current row, and which take the
   * value of {@code otherwise}.
   *
   * @param modelled receives a value other than 0 where the condition holds, and 0 elsewhere
   * @param values receives the value of {@code otherwise}
   */
  public void apply(Frame frame, double[] modelled, double[] values) {
    apply(frame, Prediction.ALL_HISTORIES, modelled, values);
  }

  private InputException notApplicable(int[] rows) {
    return otherwise
        .source()
        .fault(
            "'otherwise: %s' gives no value where '%s' fails, in %s."
                .formatted(otherwise.source(), where.source(), panel.count(rows)),
            "Give \"not applicable\" a code of its own, such as otherwise: 0. If the column x is blank there, put ifelse(is.na(x), 0, x) under data.derive, and use that column in its place.");
  }

  InputException notProbability() {
    return otherwise
        .source()
        .fault(
            "'otherwise: " + otherwise.source() + "' is not always a probability.",
            "Keep it from 0 to 1.");
  }
}
