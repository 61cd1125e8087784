package org.regimen.api.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;

/**
 * One column of a model's design matrix.
 *
 * @param name the name of its term in the results
 * @param values its value in each row of the panel, or in each episode of a Cox model
 */
record DesignColumn(String name, Quantity quantity, Period period, double[] values) {

  /** The period in which the column applies, in a Cox model that is split at a time. */
  enum Period {
    ALWAYS,
    UP_TO_SPLIT,
    AFTER_SPLIT
  }

  static List<DesignColumn> of(List<Quantity> quantities, Panel panel) {
    double[][] values = panel.values(quantities);
    return IntStream.range(0, values.length)
        .mapToObj(
            j ->
                new DesignColumn(
                    quantities.get(j).source().toString(),
                    quantities.get(j),
                    Period.ALWAYS,
                    values[j]))
        .toList();
  }

  /**
   * This column over a Cox model's episodes. If it reads a treatment and follow-up is split, it
   * becomes two columns, each of which is 0 outside its own period.
   */
  Stream<DesignColumn> inEpisodes(CoxModel.Data data, CoxEpisodes episodes) {
    double[] whole = Rows.select(values, episodes.rows());
    double split = data.split();
    if (Double.isInfinite(split)
        || Collections.disjoint(quantity.columns(), data.cohort().treatments())) {
      return Stream.of(new DesignColumn(name, quantity, period, whole));
    }
    double[] early = new double[whole.length];
    double[] late = new double[whole.length];
    for (int i = 0; i < whole.length; i++) {
      (episodes.stop()[i] <= split ? early : late)[i] = whole[i];
    }
    return Stream.of(
        new DesignColumn(
            name + "[up to " + Numbers.format(split) + "]", quantity, Period.UP_TO_SPLIT, early),
        new DesignColumn(
            name + "[after " + Numbers.format(split) + "]", quantity, Period.AFTER_SPLIT, late));
  }
}
