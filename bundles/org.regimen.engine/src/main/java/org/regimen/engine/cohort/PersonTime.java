package org.regimen.engine.cohort;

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
import org.regimen.engine.study.DataKeys;
import org.regimen.engine.study.PersonTimeKeys;
import org.regimen.formula.Expression;

/** Makes rows of follow-up from the data file's rows and the visits. */
record PersonTime(
    List<Visits> visits,
    Set<String> read,
    Origins origins,
    Selection selection,
    Findings findings) {
  static boolean isAskedFor(Options data) {
    return PersonTimeKeys.cutsRows(data)
        || PersonTimeKeys.hasVisits(data)
        || Stream.of(PersonTimeKeys.ONSETS, PersonTimeKeys.CARRY_FORWARD, PersonTimeKeys.MEASURED)
            .anyMatch(data::isGiven);
  }

  Draft of(Draft given) {
    boolean cut = PersonTimeKeys.cutsRows(given.data());
    if (cut) {
      requireOwnFollowUp(given);
    }
    Timeline all = Timeline.of(given, origins, findings);
    // Eligibility is judged before cutting where possible. Ineligible subjects then need no valid
    // follow-up, and the condition can still read how follow-up ends.
    boolean judged =
        cut && given.inputsOf(List.of(DataKeys.ELIGIBLE)).stream().allMatch(given::has);
    Timeline whole = judged ? selection.eligible(all, given) : all;
    Draft source = judged ? given.without(DataKeys.ELIGIBLE) : given;
    Map<Visits, Records> records = new LinkedHashMap<>();
    visits.forEach(table -> records.put(table, table.of(whole.panel())));
    records.forEach((table, sorted) -> table.requireAgreement(sorted, read, findings));
    Covariates covariates = new Covariates(source, whole, records);
    source.data().get(PersonTimeKeys.ONSETS).forEach(origins::noteOnset);
    checkScales(source.data(), whole, covariates, records);
    if (!cut) {
      return assemble(source, whole, Cuts.of(whole), covariates, Set.of(), records);
    }
    RowChecks checks = new RowChecks(whole, findings);
    checks.intervals(source.data());
    Events events = Events.of(whole, source.data(), checks, findings);
    findings.require(checks.passed() ? Optional.of(events) : Optional.empty());
    EmptyOutcomes empty = EmptyOutcomes.of(whole, events, source.data());
    Cutter cutter = new Cutter(source.data(), whole, events, empty, covariates, records.values());
    Cuts cuts = cutter.cut(findings);
    Endings endings = new Endings(source, cutter, cuts);
    origins.noteCut(endings.columns());
    return empty.notedIn(
        endings.addTo(assemble(source, whole, cuts, covariates, endings.columns(), records)));
  }

  private void checkScales(
      Options data, Timeline whole, Covariates covariates, Map<Visits, Records> records) {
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

  private static void requireOwnFollowUp(Draft draft) {
    for (String name : draft.inputsOfFollowUp()) {
      if (!draft.has(name)) {
        throw new InputException(
            draft.data().origin(),
            "The times and events of follow-up must come from the data file or a table under join, and '"
                + name
                + "' does not.",
            "Give each subject's end of follow-up there. If events are recorded at visits, make that table the data file, with visit_time.");
      }
    }
  }

  private Draft assemble(
      Draft source,
      Timeline whole,
      Cuts cuts,
      Covariates covariates,
      Set<String> skipped,
      Map<Visits, Records> records) {
    records.forEach((table, sorted) -> table.note(sorted, cuts, findings));
    Table table = whole.panel().table();
    int[] lines =
        Arrays.stream(cuts.latest(Records.of(whole), cuts.start(), row -> true))
            .map(table::line)
            .toArray();
    List<Column> columns = covariates.fill(cuts, skipped, findings);
    Map<String, Expression> derived = new LinkedHashMap<>(source.data().get(DataKeys.DERIVE));
    derived.keySet().removeAll(Columns.names(table));
    source.data().get(PersonTimeKeys.ONSETS).values().forEach(derived::remove);
    Draft draft =
        new Draft(Table.of(table.source(), columns, lines), source.data())
            .with(DataKeys.DERIVE, derived);
    List<String> ids = IntStream.range(0, cuts.subjects()).mapToObj(whole.panel()::id).toList();
    return draft.with(
        Column.ofCodes(
            source.data().get(DataKeys.ID),
            Arrays.stream(cuts.subjectOfRow()).asDoubleStream().toArray(),
            ids));
  }
}
