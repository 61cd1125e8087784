package org.regimen.persontime.reshape;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.formula.Expression;
import org.regimen.persontime.check.EmptyOutcomeRule;
import org.regimen.persontime.check.RowChecks;
import org.regimen.persontime.check.RowEvents;
import org.regimen.persontime.check.TimeChecks;
import org.regimen.persontime.selection.SubjectSelection;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.SourceCells;
import org.regimen.persontime.table.TableColumns;
import org.regimen.persontime.table.UncheckedCohort;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.PersonTimeKeys;

/** Makes rows of follow-up from the data file's rows and the visits. */
public record PersonTimeBuilder(
    List<VisitTable> visits,
    Set<String> read,
    SourceCells origins,
    SubjectSelection selection,
    Findings findings) {
  public static boolean isAskedFor(Options data) {
    return PersonTimeKeys.cutsRows(data)
        || PersonTimeKeys.hasVisits(data)
        || Stream.of(PersonTimeKeys.ONSETS, PersonTimeKeys.CARRY_FORWARD, PersonTimeKeys.MEASURED)
            .anyMatch(data::isGiven);
  }

  public UncheckedCohort build(UncheckedCohort given) {
    boolean cut = PersonTimeKeys.cutsRows(given.data());
    if (cut) {
      requireOwnFollowUp(given);
    }
    CountingProcessRows all = CountingProcessRows.of(given, origins, findings);
    // Eligibility is judged before cutting where possible. Ineligible subjects then need no valid
    // follow-up, and the condition can still read how follow-up ends.
    boolean judged =
        cut && given.inputsOf(List.of(DataKeys.ELIGIBLE)).stream().allMatch(given::has);
    CountingProcessRows whole = judged ? selection.eligible(all, given) : all;
    UncheckedCohort source = judged ? given.without(DataKeys.ELIGIBLE) : given;
    Map<VisitTable, SortedRecords> records = new LinkedHashMap<>();
    visits.forEach(table -> records.put(table, table.of(whole.panel())));
    records.forEach((table, sorted) -> table.requireAgreement(sorted, read, findings));
    TimeVaryingCovariates covariates = new TimeVaryingCovariates(source, whole, records);
    source.data().get(PersonTimeKeys.ONSETS).forEach(origins::noteOnset);
    checkScales(source.data(), whole, covariates, records);
    if (!cut) {
      return assemble(source, whole, SplitIntervals.of(whole), covariates, Set.of(), records);
    }
    RowChecks checks = new RowChecks(whole, findings);
    checks.checkIntervals(source.data());
    RowEvents events = RowEvents.of(whole, source.data(), checks, findings);
    findings.require(checks.passed() ? Optional.of(events) : Optional.empty());
    EmptyOutcomeRule empty = EmptyOutcomeRule.of(whole, events, source.data());
    FollowUpSplitter cutter =
        new FollowUpSplitter(source.data(), whole, events, empty, covariates, records.values());
    SplitIntervals cuts = cutter.cut(findings);
    SplitRowEvents endings = new SplitRowEvents(source, cutter, cuts);
    origins.noteCut(endings.columns());
    return empty.recordIn(
        endings.addTo(assemble(source, whole, cuts, covariates, endings.columns(), records)));
  }

  private void checkScales(
      Options data,
      CountingProcessRows whole,
      TimeVaryingCovariates covariates,
      Map<VisitTable, SortedRecords> records) {
    records.forEach(
        (table, sorted) ->
            TimeChecks.checkRecords(
                sorted,
                whole,
                "The times of the visits in " + table.source().table().source(),
                table.source().keys().origin(),
                findings));
    covariates
        .onsets()
        .forEach(
            (name, onset) ->
                TimeChecks.checkRecords(
                    onset.records(),
                    whole,
                    "The times of the onset of '" + name + "'",
                    data.origin(PersonTimeKeys.ONSETS),
                    findings));
  }

  private static void requireOwnFollowUp(UncheckedCohort unchecked) {
    for (String name : unchecked.inputsOfFollowUp()) {
      if (!unchecked.has(name)) {
        throw new InputException(
            unchecked.data().origin(),
            "The times and events of follow-up must come from the data file or a table under join, and '"
                + name
                + "' does not.",
            "Give each subject's end of follow-up there. If events are recorded at visits, make that table the data file, with visit_time.");
      }
    }
  }

  private UncheckedCohort assemble(
      UncheckedCohort source,
      CountingProcessRows whole,
      SplitIntervals cuts,
      TimeVaryingCovariates covariates,
      Set<String> skipped,
      Map<VisitTable, SortedRecords> records) {
    records.forEach((table, sorted) -> table.reportCounts(sorted, cuts, findings));
    Table table = whole.panel().table();
    int[] lines =
        Arrays.stream(cuts.latestRecordRows(SortedRecords.of(whole), cuts.start(), row -> true))
            .map(table::line)
            .toArray();
    List<Column> columns = covariates.fill(cuts, skipped, findings);
    Map<String, Expression> derived = new LinkedHashMap<>(source.data().get(DataKeys.DERIVE));
    derived.keySet().removeAll(TableColumns.names(table));
    source.data().get(PersonTimeKeys.ONSETS).values().forEach(derived::remove);
    UncheckedCohort unchecked =
        new UncheckedCohort(Table.of(table.source(), columns, lines), source.data())
            .with(DataKeys.DERIVE, derived);
    List<String> ids = IntStream.range(0, cuts.subjects()).mapToObj(whole.panel()::id).toList();
    return unchecked.with(
        Column.ofCodes(
            source.data().get(DataKeys.ID),
            Arrays.stream(cuts.subjectOfRow()).asDoubleStream().toArray(),
            ids));
  }
}
