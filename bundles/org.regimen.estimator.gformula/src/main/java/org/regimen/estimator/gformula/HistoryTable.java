package org.regimen.estimator.gformula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.regimen.api.Options;
import org.regimen.api.Result;
import org.regimen.data.InputException;
import org.regimen.data.TableBuilder;
import org.regimen.formula.Expression;
import org.regimen.formula.Quantity;

/** Writes some of the simulated histories out, a row for each history and interval. */
final class HistoryTable implements HistoryBlock.Observer {
  private static final long MAX_CELLS = 50_000_000;
  private static final int OWN_COLUMNS = 7;

  private final GFormulaSetup setup;
  private final String strategy;
  private final HistoryAllocation histories;
  private final int[] numbers;
  private final TableBuilder table;

  /**
   * The current block's rows, by history. Each array holds the probability of still being at risk,
   * then the risk or the mean outcome, then the covariates.
   */
  private final Map<Integer, List<double[]>> rows = new TreeMap<>();

  HistoryTable(
      GFormulaSetup setup, String strategy, HistoryAllocation histories, Result.Builder out) {
    this.setup = setup;
    this.strategy = strategy;
    this.histories = histories;
    numbers = histories.evenlySpaced(setup.analysis().options().get(GFormula.WRITE_HISTORIES));
    table = out.table("histories");
  }

  static void requireSmallEnough(GFormulaSetup setup) {
    Options options = setup.analysis().options();
    long each =
        (long) setup.compiledStrategies().size()
            * setup.grid().steps()
            * (setup.covariates().size() + OWN_COLUMNS);
    if (Math.min(options.get(GFormula.WRITE_HISTORIES), setup.histories()) * each > MAX_CELLS) {
      throw new InputException(
          options.origin(GFormula.WRITE_HISTORIES),
          "So many histories would fill more than " + MAX_CELLS + " cells.",
          "Write " + MAX_CELLS / each + " or fewer.");
    }
  }

  @Override
  public void afterEvents(HistoryBlock block) {
    block
        .among(numbers)
        .map(j -> numbers[j])
        .forEach(
            history -> {
              int i = history - block.first();
              DoubleStream covariates =
                  setup.historyColumns().stream().mapToDouble(value -> block.frame().get(value)[i]);
              double[] row =
                  DoubleStream.concat(
                          DoubleStream.of(block.tally().survival()[i], block.values()[i]),
                          covariates)
                      .toArray();
              rows.computeIfAbsent(history, unused -> new ArrayList<>()).add(row);
            });
    if (block.frame().row() == setup.grid().steps() - 1) {
      rows.forEach(this::write);
      rows.clear();
    }
  }

  /** Regimen's own columns start with a dot, so that no covariate can have the same name. */
  private void write(int history, List<double[]> steps) {
    double[] times = setup.grid().times();
    List<Quantity> columns = setup.historyColumns();
    for (int k = 0; k < steps.size(); k++) {
      double[] row = steps.get(k);
      table
          .row()
          .put("strategy", strategy)
          .put(".history", history + 1)
          .put(".subject", setup.panel().id(histories.subject(history)))
          .put(".weight", histories.weight(history))
          .put(Expression.TIME, times[k]);
      for (int j = 0; j < columns.size(); j++) {
        put(columns.get(j), row[j + 2]);
      }
      if (setup.outcome() instanceof OutcomeModel.Event) {
        table.put(".risk", row[1]).put(".survival", row[0]);
      } else {
        table.put(".mean", k == steps.size() - 1 ? row[1] : Double.NaN);
      }
    }
  }

  private void put(Quantity column, double value) {
    String written = column.source().toString();
    String name =
        written.equals("strategy") || written.equals("analysis") || written.startsWith(".")
            ? "`" + written + "`"
            : written;
    if (column.levels().isEmpty()) {
      table.put(name, value);
    } else {
      table.put(name, column.label(value));
    }
  }
}
