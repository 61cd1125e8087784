package org.regimen.engine.cohort;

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
import org.regimen.engine.study.DataKeys;
import org.regimen.engine.study.FileKeys;
import org.regimen.engine.study.PersonTimeKeys;
import org.regimen.formula.Expression;

/** Builds a cohort from a study's tables, by running the steps of its data section in order. */
public final class Preparation {
  private final Reader reader;
  private final Set<String> read;
  private final Findings findings;
  private final Origins origins = new Origins();
  private final Selection selection;
  private final List<FurtherTable> visits = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final Table undated;
  private final Optional<Wide> wide;
  private final Draft draft;

  /** Reads a further table. */
  public interface Reader {
    /** The table in the file that the keys name, with its id as text. */
    Table read(Options keys, String id);
  }

  /**
   * Reads, joins and reshapes the tables. After that the names of all columns are known.
   *
   * @param read the names that the study reads
   */
  public Preparation(Table file, Options data, Set<String> read, Reader reader, Findings findings) {
    this.reader = reader;
    this.read = read;
    this.findings = findings;
    selection = new Selection(findings);
    tables.add(file);
    Draft joined = withoutOwnTime(new Draft(file, data));
    names.addAll(Columns.names(joined.table()));
    for (FurtherTable table : further(PersonTimeKeys.JOIN, joined)) {
      table.noteIn(origins, row -> Double.NEGATIVE_INFINITY);
      joined = table.joinTo(joined, joined.ids(), findings);
    }
    Table whole = joined.table();
    wide = data.find(PersonTimeKeys.WIDE).map(keys -> new Wide(keys, whole));
    undated = wide.map(Wide::lengthen).orElse(whole);
    draft = new Draft(FileKeys.withTimes(undated, joined.data()), joined.data());
    names.clear();
    names.addAll(Columns.names(draft.table()));
    visits.addAll(further(PersonTimeKeys.VISITS, draft));
    addNames(PersonTimeKeys.ONSETS);
    addNames(PersonTimeKeys.MEASURED);
  }

  /**
   * Renames a column called {@code .time}, since in an expression that name always means the start
   * of the row.
   */
  private Draft withoutOwnTime(Draft given) {
    if (given.table().column(Expression.TIME).isEmpty()) {
      return given;
    }
    String other = given.unusedName(Expression.TIME);
    List<Column> columns =
        given.table().columns().stream()
            .map(
                column ->
                    column.name().equals(Expression.TIME) ? Columns.renamed(column, other) : column)
            .toList();
    Draft renamed = new Draft(Columns.on(given.table(), columns), given.data());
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

  private List<FurtherTable> further(Option<Map<String, Options>> key, Draft main) {
    List<Optional<FurtherTable>> attempts = new ArrayList<>();
    main.data()
        .get(key)
        .forEach((name, keys) -> attempts.add(findings.attempt(() -> further(name, keys, main))));
    return attempts.stream().map(findings::require).toList();
  }

  private FurtherTable further(String name, Options keys, Draft main) {
    Column known = main.ids();
    String id = keys.find(PersonTimeKeys.TABLE_ID).orElse(known.name());
    Set<String> taken = new HashSet<>(names);
    taken.add(Expression.TIME);
    FurtherTable table =
        FurtherTable.of(name, keys, reader.read(keys, id), id, taken, read)
            .ofKnownSubjects(known, main.table().source(), findings);
    names.addAll(table.written().keySet());
    tables.add(Columns.on(table.table(), table.columns()));
    return table;
  }

  private void addNames(Option<Map<String, String>> key) {
    for (String name : draft.data().get(key).keySet()) {
      if (name.equals(Expression.TIME) || !names.add(name)) {
        throw new InputException(
            draft.data().origin(key),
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
  public List<Stage> stages() {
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
    List<Visits> timed = new ArrayList<>();
    visits.forEach(table -> timed.add(timed(table)));
    wide.ifPresent(shape -> shape.noteIn(origins, draft));
    Draft rows = wide.map(shape -> shape.trim(draft, findings)).orElse(draft);
    if (rows.data().isGiven(PersonTimeKeys.VISIT_TIME)) {
      Set<String> measured = new HashSet<>(wide.map(Wide::names).orElse(List.of()));
      measured.addAll(rows.data().get(PersonTimeKeys.CARRY_FORWARD));
      measured.addAll(rows.data().get(PersonTimeKeys.MEASURED).values());
      measured.addAll(rows.data().get(PersonTimeKeys.LOST_WITHOUT));
      OwnVisits own = OwnVisits.of(rows, measured, findings);
      timed.add(0, own.visits());
      rows = own.people();
    }
    timed.forEach(table -> table.source().noteIn(origins, row -> table.times()[row]));
    rows = selection.withKnownFollowUp(rows);
    if (PersonTime.isAskedFor(rows.data())) {
      rows = new PersonTime(timed, read, origins, selection, findings).of(rows);
    }
    Timeline all = Timeline.of(rows, origins, findings);
    return CheckedCohort.of(
        selection.complete(selection.eligible(all, rows), rows.data()), rows.data(), findings);
  }

  private Visits timed(FurtherTable table) {
    Table dated = withTimes(table);
    FurtherTable source =
        new FurtherTable(table.name(), table.keys(), dated, table.ids(), table.written());
    return Visits.of(
        source, dated.column(table.keys().get(PersonTimeKeys.TABLE_TIME)).orElseThrow());
  }

  /**
   * Converts the dates in a table of visits to times since each subject's origin, which is in the
   * data file.
   */
  private Table withTimes(FurtherTable visits) {
    Draft own = new Draft(visits.table(), draft.data()).with(DataKeys.ID, visits.ids().name());
    Optional<Column> dates = draft.data().find(FileKeys.DATE_ORIGIN).flatMap(undated::column);
    if (dates.isPresent()) {
      Column ids = draft.ids();
      double[] times = draft.table().column(dates.get().name()).orElseThrow().values();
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
          own.with(Columns.renamed(dates.get().select(rows), name))
              .with(FileKeys.DATE_ORIGIN, name);
    }
    return FileKeys.withTimes(own.table(), own.data());
  }
}
