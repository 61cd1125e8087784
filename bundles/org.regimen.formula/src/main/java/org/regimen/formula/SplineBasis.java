package org.regimen.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.regimen.data.Numbers;
import org.regimen.stats.Percentiles;

/** Places the knots of rcs() and rqs(), and makes their columns. */
final class SplineBasis {
  private static final int DEFAULT_KNOTS = 5;
  private static final int MAX_KNOTS = 50;

  private final boolean cubic;
  private final List<Double> knots;
  private final int requested;

  private SplineBasis(boolean cubic, List<Double> knots, int requested) {
    this.cubic = cubic;
    this.knots = knots;
    this.requested = requested;
  }

  /** The spline of a call, whose variable has the given values in the rows fitted. */
  static SplineBasis of(Expression term, ExpressionCompiler compiler, Supplier<double[]> values) {
    SyntaxTree.Call call = (SyntaxTree.Call) term.syntax();
    List<Expression> given =
        call.arguments().stream()
            .skip(1)
            .map(term::part)
            .filter(ExpressionCompiler::isGiven)
            .toList();
    if (given.size() > 1) {
      throw term.fault(
          "'" + term + "' places its knots in two ways.", "Give one of k, knots and percentiles.");
    }
    boolean cubic = call.is("rcs");
    int least = cubic ? 3 : 2;
    boolean byPercentile = ExpressionCompiler.isGiven(term.part(call.argument(3)));
    boolean byValue =
        ExpressionCompiler.isGiven(term.part(call.argument(2)))
            || call.argument(1).is("c")
            || call.argument(1).is(":");
    if (byValue) {
      List<Double> knots = compiler.ascending(given.get(0), least);
      return new SplineBasis(cubic, knots, knots.size());
    }
    List<Double> percents =
        byPercentile
            ? percents(given.get(0), compiler.ascending(given.get(0), least))
            : harrellPercentiles(
                term, given.isEmpty() ? DEFAULT_KNOTS : compiler.constant(given.get(0)));
    Percentiles percentiles = Percentiles.of(values.get());
    List<Double> knots = percents.stream().map(percentiles::at).distinct().toList();
    if (knots.size() < least) {
      throw term.fault(
          "The percentiles for '" + term + "' give fewer than " + least + " different knots.",
          "Give knots = c(...), or use factor() for a variable with few values.");
    }
    return new SplineBasis(cubic, knots, percents.size());
  }

  private static List<Double> percents(Expression list, List<Double> percents) {
    double last = percents.get(percents.size() - 1);
    if (percents.get(0) < 0 || last > 100 || last <= 1) {
      throw list.fault(
          "'" + list + "' are not percentiles from 0 to 100.", "Write them as in c(10, 50, 90).");
    }
    return percents;
  }

  /**
   * Harrell's default percentiles for knots. They are equally spaced from p to 100 - p, where p is
   * 10 for 3 knots, 5 for 4 to 6 knots, and 2.5 for more.
   */
  private static List<Double> harrellPercentiles(Expression term, double count) {
    if (!(count >= 3 && count <= MAX_KNOTS && count % 1 == 0)) {
      throw term.fault(
          "'" + term + "' cannot have " + Numbers.format(count) + " knots.",
          "Give a whole number from 3 to " + MAX_KNOTS + ".");
    }
    double outer = count == 3 ? 10 : count <= 6 ? 5 : 2.5;
    return IntStream.range(0, (int) count)
        .mapToObj(j -> outer + j * (100 - 2 * outer) / (count - 1))
        .toList();
  }

  List<Double> knots() {
    return knots;
  }

  /** Whether some percentiles fell on the same value, leaving fewer knots than were asked for. */
  boolean lostKnots() {
    return knots.size() < requested;
  }

  /** The linear column, then the others. */
  List<ExpressionNode> columns(ExpressionNode x, NodeFactory nodes) {
    List<ExpressionNode> columns = new ArrayList<>(List.of(x));
    int last = knots.size() - 1;
    for (double knot : knots.subList(0, cubic ? last - 1 : last)) {
      Operation.Pointwise basis =
          cubic
              ? new Operation.RestrictedCubic(
                  knot, knots.get(0), knots.get(last - 1), knots.get(last))
              : new Operation.RestrictedQuadratic(knot, knots.get(last));
      columns.add(nodes.underLags(basis, x));
    }
    return columns;
  }
}
