package org.regimen.api.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Strategy;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Frame;
import org.regimen.formula.Panel;
import org.regimen.formula.Quantity;
import org.regimen.stats.Distinct;

/**
 * A {@link Strategy} compiled against a cohort's columns. It applies the strategy to simulated
 * histories ({@link #in}) or evaluates it in observed rows ({@link #choices}).
 */
public final class Intervention {
  private static final int LEVELS_SHOWN = 20;

  private final Strategy strategy;
  private final Panel panel;
  private final List<Assignment> assignments = new ArrayList<>();
  private final Quantity where;
  private final Quantity probability;

  /**
   * What the strategy does to one treatment.
   *
   * @param value the value that it sets, or the condition of a when-to-start rule
   * @param neverStops whether nobody in the data goes from 1 to 0
   * @param otherwise the value when a stochastic strategy does not apply
   */
  record Assignment(
      String treatment,
      Quantity natural,
      Quantity value,
      Quantity otherwise,
      boolean starts,
      boolean binary,
      boolean neverStops,
      double least,
      double greatest) {}

  /**
   * Compiles a strategy.
   *
   * @param order the cohort's treatments, in the order in which they are assigned within a row
   * @throws InputException if the strategy does not suit the data
   */
  public Intervention(Strategy strategy, Panel panel, List<String> order) {
    this.strategy = strategy;
    this.panel = panel;
    Expression always = Expression.parse("TRUE", strategy.origin());
    where = panel.compile(strategy.where().orElse(always)).requireNumbers();
    probability =
        panel
            .compile(strategy.chance().map(Strategy.Chance::probability).orElse(always))
            .requireNumbers();
    for (String treatment : order) {
      if (strategy.set().containsKey(treatment) || isStarted(treatment)) {
        assignments.add(assignment(treatment));
      }
    }
  }

  private boolean isStarted(String treatment) {
    return strategy.start().filter(start -> start.treatment().equals(treatment)).isPresent();
  }

  private Assignment assignment(String treatment) {
    Quantity natural = panel.compile(Expression.column(treatment, strategy.origin()));
    Range range = Range.of(panel.values(natural));
    boolean binary = natural.levels().isEmpty() && range.isBinary();
    boolean starts = isStarted(treatment);
    if (starts && !binary) {
      throw fault(
          "uses start_when, which needs a treatment of 0 and 1, and '"
              + treatment
              + "' has other values.",
          "Use set instead.");
    }
    Quantity value =
        starts
            ? panel.compile(strategy.start().orElseThrow().condition()).requireNumbers()
            : panel.compileAs(natural, requireNonNull(strategy.set().get(treatment)));
    Quantity otherwise =
        strategy
            .chance()
            .map(chance -> chance.otherwise().get(treatment))
            .map(e -> panel.compileAs(natural, e))
            .orElse(natural);

    Assignment assignment =
        new Assignment(
            treatment,
            natural,
            value,
            otherwise,
            starts,
            binary,
            binary && neverStops(panel.values(natural), panel),
            range.least(),
            range.greatest());
    if (!starts) {
      value.constant().ifPresent(constant -> requireValid(assignment, constant));
    }
    probability.constant().ifPresent(this::requireProbability);
    return assignment;
  }

  private static boolean neverStops(double[] treated, Panel panel) {
    return Rows.where(
                treated.length,
                row ->
                    row > 0
                        && treated[row] < treated[row - 1]
                        && panel.subjectOf(row) == panel.subjectOf(row - 1))
            .length
        == 0;
  }

  /** The strategy as it was written. */
  public Strategy strategy() {
    return strategy;
  }

  /**
   * The value of each treatment, if the strategy sets constants in all rows and does nothing else.
   */
  public Optional<Map<String, Double>> constants() {
    boolean plain =
        strategy.start().isEmpty() && strategy.where().isEmpty() && strategy.chance().isEmpty();
    return Optional.of(assignments)
        .filter(
            all ->
                plain
                    && all.stream()
                        .allMatch(assignment -> assignment.value().constant().isPresent()))
        .map(
            all ->
                all.stream()
                    .collect(
                        Collectors.toMap(
                            Assignment::treatment,
                            assignment -> assignment.value().constant().orElseThrow())));
  }

  /**
   * What a strategy would assign in each observed row. In a row that its {@code where} excludes,
   * both values are the natural value.
   *
   * @param value the value that it sets, or the condition of a when-to-start rule
   * @param otherwise the value when a stochastic strategy does not apply
   * @param probability the probability that the strategy applies
   */
  public record Choices(double[] value, double[] otherwise, double[] probability) {}

  /**
   * What the strategy would assign to a treatment if its natural value in each row were the one
   * given.
   *
   * @param rows the rows in which the strategy acts; only these are checked and meaningful
   */
  public Choices choices(String treatment, Panel panel, double natural, int[] rows) {
    Assignment assignment = assignments.get(treatments().indexOf(treatment));
    double[][] found =
        panel.valuesIf(
            List.of(assignment.value(), assignment.otherwise(), probability, where),
            treatment,
            natural);
    boolean perSubject = strategy.chance().filter(Strategy.Chance::isPerSubject).isPresent();
    for (int row : rows) {
      if (Double.isNaN(found[3][row])) {
        throw noValue(where);
      }
      if (found[3][row] == 0) {
        found[0][row] = natural;
        found[1][row] = natural;
      }
      boolean draws = perSubject ? row == panel.firstRow(panel.subjectOf(row)) : found[3][row] != 0;
      found[2][row] = draws ? found[2][row] : 1;
      requireProbability(found[2][row]);
      requireValid(assignment, assignment.starts() ? natural : found[0][row]);
      requireValid(assignment, found[1][row]);
    }
    return new Choices(found[0], found[1], found[2]);
  }

  /** The treatments that it may change, in the order assigned. */
  public List<String> treatments() {
    return assignments.stream().map(Assignment::treatment).toList();
  }

  /** The quantities that a frame needs in order to apply it. */
  public List<Quantity> quantities() {
    return Stream.concat(
            conditions().stream(), treatments().stream().flatMap(t -> valuesOf(t).stream()))
        .toList();
  }

  /** The quantities that the strategy reads to assign one treatment. */
  public List<Quantity> valuesOf(String treatment) {
    return assignments.stream()
        .filter(assignment -> assignment.treatment().equals(treatment))
        .flatMap(
            assignment ->
                Stream.of(assignment.natural(), assignment.value(), assignment.otherwise()))
        .toList();
  }

  /** The strategy's {@code where} and probability, read once a row before the first assignment. */
  public List<Quantity> conditions() {
    return List.of(where, probability);
  }

  /**
   * Checks the strategy for an estimator that assigns a treatment once, in the first row. A grace
   * period is an error, and a rule whose answer could change later draws a warning.
   */
  public void checkAtEntryOnly(String treatment, Cohort cohort, Findings findings) {
    String reason = "'" + treatment + "' is assigned once, in each subject's first row.";
    if (isStarted(treatment) && strategy.start().orElseThrow().grace() > 0) {
      findings.add(
          fault(
              "has a grace period, but here " + reason,
              "Use set, or leave the strategy out of this analysis with its strategies key."));
    } else if (isStarted(treatment)
        || Stream.concat(conditions().stream(), valuesOf(treatment).stream())
            .anyMatch(quantity -> changes(quantity, treatment, cohort.panel()))) {
      findings.warning(
          strategy.origin(),
          "The strategy '" + strategy.name() + "' is judged at entry alone, because here " + reason,
          "For treatment that starts later, use the g-formula with a model of the treatment.");
    }
  }

  /** Whether a rule could give another answer in a later row. */
  private static boolean changes(Quantity quantity, String treatment, Panel panel) {
    Set<String> columns = quantity.columnsAfterEntry();
    return (quantity.readsHistory() && (!columns.isEmpty() || quantity.columns().isEmpty()))
        || columns.stream().anyMatch(name -> !name.equals(treatment) && panel.varies(name));
  }

  /**
   * Warns if the strategy changes a treatment that no model reads, and reports an error if it sets
   * a level at which the models were not fitted.
   *
   * @param readers gives, for a treatment, the quantities of the models that may read it
   */
  public void checkHasEffect(Function<String, List<Quantity>> readers, Findings findings) {
    for (String treatment : treatments()) {
      if (readers.apply(treatment).stream()
          .noneMatch(quantity -> quantity.columns().contains(treatment))) {
        findings.warning(
            strategy.origin(),
            "The strategy '"
                + strategy.name()
                + "' changes '"
                + treatment
                + "', which no model reads, so its effect is 0 by construction.",
            "Put the treatment in the outcome model.");
      }
    }
    for (Assignment assignment : assignments) {
      Stream.of(assignment.value(), assignment.otherwise())
          .filter(value -> !assignment.starts())
          .flatMapToDouble(value -> value.constant().stream())
          .forEach(
              value ->
                  checkLevel(assignment, value, readers.apply(assignment.treatment()), findings));
    }
  }

  /** Reports a constant that the data never have, if it makes a factor's indicators missing. */
  private void checkLevel(
      Assignment assignment, double value, List<Quantity> terms, Findings findings) {
    double[] observed = panel.values(assignment.natural());
    if (Arrays.stream(observed).anyMatch(level -> level == value)) {
      return;
    }
    double[][] before = panel.values(terms);
    double[][] after =
        panel
            .with(Column.ofNumbers(assignment.treatment(), Rows.filled(observed.length, value)))
            .values(terms);
    boolean unknown =
        IntStream.range(0, terms.size())
            .anyMatch(
                j ->
                    Rows.where(
                                observed.length,
                                row -> Double.isNaN(after[j][row]) && !Double.isNaN(before[j][row]))
                            .length
                        > 0);
    if (unknown) {
      findings.add(
          fault(
              "sets '%s' to %s, at which the models have no value. In the data it is %s."
                  .formatted(
                      assignment.treatment(),
                      assignment.natural().label(value),
                      describeValues(assignment, observed)),
              "Set a value that the data have."));
    }
  }

  private static String describeValues(Assignment assignment, double[] observed) {
    double[] levels = Distinct.of(Arrays.stream(observed).filter(Double::isFinite).toArray());
    return levels.length > LEVELS_SHOWN
        ? Numbers.round(assignment.least(), 4) + " to " + Numbers.round(assignment.greatest(), 4)
        : "one of "
            + Arrays.stream(levels)
                .mapToObj(assignment.natural()::label)
                .collect(Collectors.joining(", "));
  }

  /** Applies the strategy in a frame whose program includes {@link #quantities}. */
  public Assigner in(Frame frame, Findings findings) {
    return new Assigner(this, frame, findings);
  }

  List<Assignment> assignments() {
    return assignments;
  }

  Quantity where() {
    return where;
  }

  Quantity probability() {
    return probability;
  }

  void requireValid(Assignment assignment, double value) {
    if (!Double.isFinite(value)) {
      throw noValue(assignment.value());
    }
    if (assignment.binary() && value != 0 && value != 1) {
      throw fault(
          "sets '"
              + assignment.treatment()
              + "' to "
              + Numbers.round(value, 6)
              + ", but it is 0 or 1.",
          "To treat a share of people, write set: 1 with probability and otherwise: 0.");
    }
  }

  void requireProbability(double value) {
    if (!(value >= 0 && value <= 1)) {
      throw fault(
          "has a probability that is missing or not from 0 to 1.",
          "Correct '" + probability.source() + "'.");
    }
  }

  InputException noValue(Quantity quantity) {
    return fault(
        "needs '" + quantity.source() + "', which is missing or infinite in some histories.",
        "Look for empty cells in the columns that it reads, or the log of zero.");
  }

  private InputException fault(String what, String remedy) {
    return new InputException(
        strategy.origin(), "The strategy '" + strategy.name() + "' " + what, remedy);
  }
}
