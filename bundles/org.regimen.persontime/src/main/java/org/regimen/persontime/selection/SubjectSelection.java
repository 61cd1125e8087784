package org.regimen.persontime.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Rows;
import org.regimen.formula.Expression;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Leaves out the subjects who are not eligible or lack a value, and counts them. */
public final class SubjectSelection {
  private final Findings findings;
  private final List<SelectionStage> stages = new ArrayList<>();
  private final List<SubjectGroup> leftOut = new ArrayList<>();

  public SubjectSelection(Findings findings) {
    this.findings = findings;
  }

  public List<SelectionStage> stages() {
    return List.copyOf(stages);
  }

  /** The subjects whom each step left out. */
  public List<SubjectGroup> leftOut() {
    return List.copyOf(leftOut);
  }

  private void noteLeftOut(
      CountingProcessRows all, int[] kept, IntUnaryOperator subjectOf, Options data) {
    int[] rows = all.rows(row -> Arrays.binarySearch(kept, row) < 0);
    if (rows.length > 0) {
      leftOut.add(SubjectGroup.ofLeftOut(all, rows, subjectOf, data));
    }
  }

  /**
   * Keeps the subjects whose first row meets the eligibility condition. The condition may be
   * missing only for a subject whom {@code drop_missing} will drop later.
   */
  public CountingProcessRows eligible(CountingProcessRows all, UncheckedCohort unchecked) {
    Optional<Expression> given = unchecked.data().find(DataKeys.ELIGIBLE);
    if (given.isEmpty()) {
      return all;
    }
    Expression condition = given.get();
    Panel panel = all.panel();
    List<double[]> dropping =
        unchecked.data().get(PersonTimeKeys.DROP_MISSING).stream()
            .filter(name -> unchecked.inputs(List.of(name)).stream().allMatch(unchecked::has))
            .map(name -> values(panel, unchecked.data(), name))
            .toList();
    int[] firstRows = IntStream.range(0, panel.subjects()).map(panel::firstRow).toArray();
    double[] holds =
        panel.requireFinite(
            panel.compile(condition).requireNumbers(),
            Rows.among(
                firstRows,
                row -> dropping.stream().noneMatch(values -> Double.isNaN(values[row]))));
    int[] rows = all.rows(row -> holds[firstRows[panel.subjectOf(row)]] != 0);
    if (rows.length == 0) {
      throw condition.fault(
          "No subject is eligible.",
          "Widen the condition; it is judged on each subject's first row.");
    }
    noteLeftOut(all, rows, panel::subjectOf, unchecked.data());
    CountingProcessRows kept = all.select(rows);
    int left = kept.panel().subjects();
    findings.note(
        condition.origin(),
        "%d of %d subjects are eligible; %d are left out."
            .formatted(left, panel.subjects(), panel.subjects() - left),
        "");
    stages.add(new SelectionStage("meeting " + condition, left, rows.length));
    return kept;
  }

  private static double[] values(Panel panel, Options data, String name) {
    return panel.values(
        panel.compile(Expression.column(name, data.origin(PersonTimeKeys.DROP_MISSING))));
  }

  /**
   * Drops the subjects who lack follow-up times or events, where {@code drop_missing} names those
   * columns. This must happen before rows are sorted and cut. The other names stay in {@code
   * drop_missing} for later.
   */
  public UncheckedCohort withKnownFollowUp(UncheckedCohort unchecked) {
    Options data = unchecked.data();
    if (data.get(PersonTimeKeys.DROP_MISSING).isEmpty()) {
      return unchecked;
    }
    Set<String> needed =
        PersonTimeKeys.cutsRows(data) ? unchecked.inputsOfFollowUp() : new HashSet<>();
    Stream.of(DataKeys.TIME, DataKeys.START, DataKeys.STOP)
        .forEach(role -> needed.addAll(unchecked.inputsOfColumn(role)));
    Panel panel = unchecked.unsorted();
    List<String> names = new ArrayList<>();
    List<String> later = new ArrayList<>();
    for (String name : data.get(PersonTimeKeys.DROP_MISSING)) {
      Set<String> inputs = unchecked.inputs(List.of(name));
      boolean now =
          !Collections.disjoint(inputs, needed)
              && !inputs.contains(Expression.TIME)
              && inputs.stream().allMatch(unchecked::has)
              && !panel.compile(Expression.column(name, data.origin())).readsHistory();
      (now ? names : later).add(name);
    }
    if (names.isEmpty()) {
      return unchecked;
    }
    Column ids = unchecked.ids();
    // The times may be what is missing, so any outcome counts as coming before cut_at.
    double[] unknown = Rows.filled(ids.size(), Double.NEGATIVE_INFINITY);
    CountingProcessRows untimed = new CountingProcessRows(panel, unknown, unknown);
    return unchecked
        .select(completeCases(untimed, data, names, row -> (int) ids.values()[row], ids.levels()))
        .with(PersonTimeKeys.DROP_MISSING, later);
  }

  public CountingProcessRows completeCases(CountingProcessRows all, Options data) {
    List<String> names = data.get(PersonTimeKeys.DROP_MISSING);
    if (names.isEmpty()) {
      return all;
    }
    Panel panel = all.panel();
    warnOfLaterGaps(all, data, names);
    return all.select(
        completeCases(
            all,
            data,
            names,
            panel::subjectOf,
            IntStream.range(0, panel.subjects()).mapToObj(panel::id).toList()));
  }

  private void warnOfLaterGaps(CountingProcessRows all, Options data, List<String> names) {
    Panel panel = all.panel();
    List<double[]> columns = names.stream().map(name -> values(panel, data, name)).toList();
    IntPredicate lacks = row -> columns.stream().anyMatch(values -> Double.isNaN(values[row]));
    long subjects =
        Arrays.stream(all.rows(lacks))
            .map(panel::subjectOf)
            .distinct()
            .filter(subject -> !lacks.test(panel.firstRow(subject)))
            .count();
    if (subjects > 0) {
      findings.warning(
          data.origin(PersonTimeKeys.DROP_MISSING),
          subjects
              + " subjects are dropped for a value that is missing only after entry. Those who live longer have more time to miss one, so this can bias the estimates.",
          "Carry the last value forward, or censor with lost_after.");
    }
  }

  /** The rows of the subjects who have all their values. */
  private int[] completeCases(
      CountingProcessRows all,
      Options data,
      List<String> names,
      IntUnaryOperator subjectOf,
      List<String> ids) {
    Panel panel = all.panel();
    int size = panel.table().rowCount();
    BitSet dropped = new BitSet();
    List<String> counts = new ArrayList<>();
    for (String name : names) {
      double[] values = values(panel, data, name);
      BitSet lacking = new BitSet();
      IntStream.range(0, size)
          .filter(row -> Double.isNaN(values[row]))
          .map(subjectOf)
          .forEach(lacking::set);
      counts.add(
          lacking.cardinality()
              + " lack "
              + name
              + (lacking.isEmpty()
                  ? ""
                  : " (the first is subject " + ids.get(lacking.nextSetBit(0)) + ")"));
      dropped.or(lacking);
    }
    String origin = data.origin(PersonTimeKeys.DROP_MISSING);
    String what =
        "%d of %d subjects are dropped for a missing value: %s."
            .formatted(dropped.cardinality(), ids.size(), String.join(", ", counts));
    int[] rows = Rows.where(size, row -> !dropped.get(subjectOf.applyAsInt(row)));
    if (rows.length == 0) {
      throw new InputException(origin, what, "Name fewer columns, or carry their values forward.");
    }
    findings.note(origin, what, "");
    noteLeftOut(all, rows, subjectOf, data);
    stages.add(
        new SelectionStage(
            "with no missing value in " + String.join(", ", names),
            ids.size() - dropped.cardinality(),
            rows.length));
    return rows;
  }
}
