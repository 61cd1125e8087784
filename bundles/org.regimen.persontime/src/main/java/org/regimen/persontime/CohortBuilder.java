package org.regimen.persontime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.persontime.reshape.FurtherTable;
import org.regimen.persontime.reshape.LongFormatSplit;
import org.regimen.persontime.reshape.PersonTimeBuilder;
import org.regimen.persontime.reshape.VisitTable;
import org.regimen.persontime.reshape.WideToLong;
import org.regimen.persontime.selection.SelectionStage;
import org.regimen.persontime.selection.SubjectGroup;
import org.regimen.persontime.selection.SubjectSelection;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.SourceCells;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.FileKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Builds a cohort from a study's tables, by running the steps of its data section in order. */
public final class CohortBuilder {
  private final FurtherTableReader reader;
  private final Set<String> read;
  private final Findings findings;
  private final SourceCells origins = new SourceCells();
  private final SubjectSelection selection;
  private final List<FurtherTable> visits = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final Table undated;
  private final Optional<WideToLong> wide;
  private final UncheckedCohort unchecked;

  /** Reads a further table. */
  public interface FurtherTableReader {
    /** The table in the file that the keys name, with its id as text. */
    Table read(Options keys, String id);
  }

  /**
   * Reads, joins and reshapes the tables. After that the names of all columns are known.
   *
   * @param read the names that the study reads
   */
  public CohortBuilder(
      Table file, Options data, Set<String> read, FurtherTableReader reader, Findings findings) {
    this.reader = reader;
    this.read = read;
    this.findings = findings;
    selection = new SubjectSelection(findings);
    tables.add(file);
    UncheckedCohort joined = withoutOwnTime(new UncheckedCohort(file, data));
    names.addAll(TableColumns.names(joined.table()));
    for (FurtherTable table : readFurther(PersonTimeKeys.JOIN, joined)) {
      table.recordSourceCells(origins, row -> Double.NEGATIVE_INFINITY);
      joined = table.joinTo(joined, joined.ids(), findings);
    }
    Table whole = joined.table();
    wide = data.find(PersonTimeKeys.WIDE).map(keys -> new WideToLong(keys, whole));
    undated = wide.map(WideToLong::toLong).orElse(whole);
    unchecked = new UncheckedCohort(FileKeys.withTimes(undated, joined.data()), joined.data());
    names.clear();
    names.addAll(TableColumns.names(unchecked.table()));
    visits.addAll(readFurther(PersonTimeKeys.VISITS, unchecked));
    addNames(PersonTimeKeys.ONSETS);
    addNames(PersonTimeKeys.MEASURED);
  }

  /**
   * Renames a column called {@code .time}, since in an expression that name always means the start
   * of the row.
   */
  private UncheckedCohort withoutOwnTime(UncheckedCohort given) {
    if (given.table().column(Expression.TIME).isEmpty()) {
      return given;
    }
    String other = given.unusedName(Expression.TIME);
    List<Column> columns =
        given.table().columns().stream()
            .map(
                column ->
                    column.name().equals(Expression.TIME)
                        ? TableColumns.renamed(column, other)
                        : column)
            .toList();
    UncheckedCohort renamed =
        new UncheckedCohort(TableColumns.withColumns(given.table(), columns), given.data());
    for (Option<String> role :
        List.of(
            DataKeys.ID, DataKeys.TIME, DataKeys.START, DataKeys.STOP, PersonTimeKeys.VISIT_TIME)) {
      renamed =
          given.data().find(role).equals(Optional.of(Expression.TIME))
              ? renamed.with(role, other)
              : renamed;
    }
    findings.warning(
        given.table().source() + ", column " + Expression.TIME,
        "In an expression, .time is the start of the row, and not the column of that name.",
        "To read the column, write " + other + ".");
    return renamed;
  }

  private List<FurtherTable> readFurther(Option<Map<String, Options>> key, UncheckedCohort main) {
    List<Optional<FurtherTable>> attempts = new ArrayList<>();
    main.data()
        .get(key)
        .forEach(
            (name, keys) -> attempts.add(findings.attempt(() -> readFurther(name, keys, main))));
    return attempts.stream().map(findings::require).toList();
  }

  private FurtherTable readFurther(String name, Options keys, UncheckedCohort main) {
    Column known = main.ids();
    String id = keys.find(PersonTimeKeys.TABLE_ID).orElse(known.name());
    Set<String> taken = new HashSet<>(names);
    taken.add(Expression.TIME);
    FurtherTable table =
        FurtherTable.of(name, keys, reader.read(keys, id), id, taken, read)
            .ofKnownSubjects(known, main.table().source(), findings);
    names.addAll(table.written().keySet());
    tables.add(TableColumns.withColumns(table.table(), table.columns()));
    return table;
  }

  private void addNames(Option<Map<String, String>> key) {
    for (String name : unchecked.data().get(key).keySet()) {
      if (name.equals(Expression.TIME) || !names.add(name)) {
        throw new InputException(
            unchecked.data().origin(key),
            "The new column '" + name + "' is already in the data.",
            "Give it a new name.");
      }
    }
  }

  /** The columns that the study may read, other than derived ones. */
  public Set<String> names() {
    return Collections.unmodifiableSet(names);
  }

  /** The tables as they were read. */
  public List<Table> tables() {
    return List.copyOf(tables);
  }

  /** The steps of {@link #cohort} that left subjects out. */
  public List<SelectionStage> stages() {
    return selection.stages();
  }

  /**
   * The subjects of the {@link #cohort}, followed by one group for each step that left some out.
   */
  public List<SubjectGroup> subjects(Cohort cohort) {
    return Stream.concat(Stream.of(SubjectGroup.of(cohort)), selection.leftOut().stream()).toList();
  }

  /** Makes and checks the rows, once the study's names have been checked. */
  public CheckedCohort cohort() {
    List<VisitTable> timed = new ArrayList<>();
    visits.forEach(table -> timed.add(toVisitTable(table)));
    wide.ifPresent(shape -> shape.recordSourceCells(origins, unchecked));
    UncheckedCohort rows = wide.map(shape -> shape.trim(unchecked, findings)).orElse(unchecked);
    if (rows.data().isGiven(PersonTimeKeys.VISIT_TIME)) {
      Set<String> measured = new HashSet<>(wide.map(WideToLong::names).orElse(List.of()));
      measured.addAll(rows.data().get(PersonTimeKeys.CARRY_FORWARD));
      measured.addAll(rows.data().get(PersonTimeKeys.MEASURED).values());
      measured.addAll(rows.data().get(PersonTimeKeys.LOST_WITHOUT));
      LongFormatSplit own = LongFormatSplit.of(rows, measured, findings);
      timed.add(0, own.visits());
      rows = own.people();
    }
    timed.forEach(table -> table.source().recordSourceCells(origins, row -> table.times()[row]));
    rows = selection.withKnownFollowUp(rows);
    if (PersonTimeBuilder.isAskedFor(rows.data())) {
      rows = new PersonTimeBuilder(timed, read, origins, selection, findings).build(rows);
    }
    CountingProcessRows all = CountingProcessRows.of(rows, origins, findings);
    return CheckedCohort.of(
        selection.completeCases(selection.eligible(all, rows), rows.data()), rows.data(), findings);
  }

  private VisitTable toVisitTable(FurtherTable table) {
    Table dated = withTimes(table);
    FurtherTable source =
        new FurtherTable(table.name(), table.keys(), dated, table.ids(), table.written());
    return VisitTable.of(
        source, dated.column(table.keys().get(PersonTimeKeys.TABLE_TIME)).orElseThrow());
  }

  /**
   * Converts the dates in a table of visits to times since each subject's origin, which is in the
   * data file.
   */
  private Table withTimes(FurtherTable visits) {
    UncheckedCohort own =
        new UncheckedCohort(visits.table(), unchecked.data())
            .with(DataKeys.ID, visits.ids().name());
    Optional<Column> dates = unchecked.data().find(FileKeys.DATE_ORIGIN).flatMap(undated::column);
    if (dates.isPresent()) {
      Column ids = unchecked.ids();
      double[] times = unchecked.table().column(dates.get().name()).orElseThrow().values();
      int[] rowOfOrigin = new int[ids.levels().size()];
      IntStream.range(0, times.length)
          .filter(row -> times[row] == 0)
          .forEach(row -> rowOfOrigin[(int) ids.values()[row]] = row);
      int[] rows =
          Arrays.stream(visits.subjectsAmong(ids.levels()))
              .map(subject -> rowOfOrigin[subject])
              .toArray();
      String name = own.unusedName("origin");
      own =
          own.with(TableColumns.renamed(dates.get().select(rows), name))
              .with(FileKeys.DATE_ORIGIN, name);
    }
    return FileKeys.withTimes(own.table(), own.data());
  }
}
