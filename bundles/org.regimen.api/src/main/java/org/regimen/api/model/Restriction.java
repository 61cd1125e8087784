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
import org.regimen.stats.kernel.Blocks;

/** A model's {@code where} and {@code otherwise}, compiled. */
public final class Restriction {
  /** Values that were rounded on their way into a file still count as the same. */
  private static final double SAME = 1e-6;

  private final Panel panel;
  private final Quantity where;
  private final Quantity otherwise;

  private Restriction(Panel panel, Quantity where, Quantity otherwise) {
    this.panel = panel;
    this.where = where;
    this.otherwise = otherwise;
  }

  /** The restriction of a model of numbers or probabilities; without one, where is always true. */
  public static Restriction of(Model model, Panel panel) {
    return of(model, panel, value -> panel.compile(value).requireNumbers());
  }

  /** The restriction of a model of a column, whose otherwise may be text. */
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

  /** The other candidate rows. */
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
                    && Math.abs(response[row] - value[row]) > SAME * (1 + Math.abs(value[row])));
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
   * Splits the needed histories of a frame's current row between the model and otherwise.
   *
   * @param needed not 0 for the histories whose value will be used
   * @param modelled set to not 0 for those of them that the model predicts, else to 0
   * @param values set to otherwise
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
    Blocks.multiply(needed, condition, modelled, size);
    System.arraycopy(known, 0, values, 0, size);
    boolean finite = Blocks.allFinite(condition, size) && Blocks.allFinite(known, size);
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

  /** Splits all the histories of a frame's current row between the model and otherwise. */
  public void apply(Frame frame, double[] modelled, double[] values) {
    apply(frame, Prediction.EVERYONE, modelled, values);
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
