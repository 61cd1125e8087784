package org.regimen.estimator.snaft;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Model;
import org.regimen.api.Options;
import org.regimen.api.model.Leaks;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Design;

/**
 * The effect modifiers: the columns x in the effect psi'x of a treated row. The first column is 1,
 * for the main effect of treatment.
 */
final class EffectModifiers {
  private final List<String> terms = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  /** The columns whose later values are not known at the start of a trial. */
  private final BitSet varying = new BitSet();

  /**
   * The combinations of values that the time-varying columns take. The fixed columns are 0 here.
   */
  private final double[][] possible;

  EffectModifiers(Options options, SnaftFollowUp followUp, int[] starts, Findings findings) {
    Model written = options.get(Snaft.MODIFIERS);
    Panel panel = followUp.panel();
    int[] rows = followUp.cohort().rows(followUp::startsBeforeEnd);
    List<Quantity> quantities = quantities(written, panel, rows);
    Leaks.check(followUp.cohort(), quantities, findings);
    ModelTermChecks.requireBeforeTreatment(followUp, quantities, findings);
    double[][] values = panel.values(quantities);
    Design design = Design.of(values, starts, true);
    terms.add(followUp.treatmentName());
    columns.add(Rows.filled(followUp.treatment().length, 1));
    for (int j = 0; j < values.length; j++) {
      Quantity quantity = quantities.get(j);
      if (design.dependence(j + 1).isPresent()) {
        findings.warning(
            written.origin(),
            "Dropped from the modifiers, being constant where trials start or a linear combination of earlier terms: "
                + quantity.source()
                + ".",
            "Take the term out of the formula; the data cannot tell its effect.");
      } else {
        varying.set(
            columns.size(), !options.get(Snaft.INTENTION_TO_TREAT) && panel.varies(quantity));
        terms.add(followUp.treatmentName() + ":" + quantity.source());
        columns.add(values[j]);
      }
    }
    possible = possible(rows);
  }

  private static List<Quantity> quantities(Model written, Panel panel, int[] rows) {
    ModelTerms terms = new ModelTerms(written.terms(), panel, rows);
    if (written.where().isPresent()
        || !written.terms().hasIntercept()
        || !terms.strata().isEmpty()) {
      throw new InputException(
          written.origin(),
          "modifiers takes a plain formula, without where, strata() or - 1.",
          "List the covariates alone, as in modifiers: male + low_cd4.");
    }
    return terms.columns();
  }

  private double[][] possible(int[] rows) {
    Set<List<Double>> found = new LinkedHashSet<>();
    for (int row : rows) {
      found.add(
          IntStream.range(0, size())
              .mapToObj(j -> varying.get(j) ? columns.get(j)[row] : 0)
              .toList());
    }
    if (varying.cardinality() == 1) {
      // A linear function of one column is least at one of its ends.
      Comparator<List<Double>> order = Comparator.comparing(x -> x.get(varying.nextSetBit(0)));
      return Stream.of(Collections.min(found, order), Collections.max(found, order))
          .map(EffectModifiers::unbox)
          .toArray(double[][]::new);
    }
    return found.stream().map(EffectModifiers::unbox).toArray(double[][]::new);
  }

  private static double[] unbox(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The number of parameters. */
  int size() {
    return terms.size();
  }

  String term(int parameter) {
    return terms.get(parameter);
  }

  /** Whether the effect may change in the course of a trial. */
  boolean vary() {
    return !varying.isEmpty();
  }

  double[] at(int row) {
    return columns.stream().mapToDouble(column -> column[row]).toArray();
  }

  /** The part of psi'x from the columns that are fixed throughout a trial. */
  double fixedPart(double[] psi, double[] x) {
    double sum = 0;
    for (int j = 0; j < psi.length; j++) {
      sum += varying.get(j) ? 0 : psi[j] * x[j];
    }
    return sum;
  }

  /**
   * The minimum of the time-varying part of psi'x. Treatment may change a modifier, so the minimum
   * is over all values seen in the cohort.
   */
  double leastVaryingPart(double[] psi) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] x : possible) {
      least = Math.min(least, dot(psi, x));
    }
    return least;
  }

  static double dot(double[] psi, double[] x) {
    double sum = 0;
    for (int j = 0; j < psi.length; j++) {
      sum += psi[j] * x[j];
    }
    return sum;
  }
}
