package org.regimen.engine.input;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.regimen.api.Finding;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.text.DateColumns;
import org.regimen.formula.Expression;
import org.regimen.study.keys.DataKeys;
import org.regimen.study.keys.FileKeys;
import org.regimen.study.keys.NumericDateDetector;

/**
 * Reports dates that are stored as plain numbers. {@code date_origin} is not subtracted from such
 * numbers, so they would be taken for very long times.
 */
final class NumericDateChecks {
  private static final String REMEDY =
      "If they are dates, give the column a date format in the program that wrote the file, or write them as 2020-01-31. For numbers such as 20200131, give date_format: yyyymmdd.";

  private final ColumnRoles roles;
  private final Options data;
  private final List<FileColumn> columns;
  private final List<FileColumn> dates;
  private final Findings findings;

  /** A check of the columns that the study reads, in all its files. */
  NumericDateChecks(ColumnRoles roles, List<FileColumn> columns, Findings findings) {
    this.roles = roles;
    this.columns = columns;
    this.findings = findings;
    data = roles.data();
    dates =
        columns.stream().filter(file -> DateColumns.seconds(file.column()).isPresent()).toList();
  }

  void check(List<Expression> expressions) {
    Optional<String> origin = data.find(FileKeys.DATE_ORIGIN);
    if (origin.isEmpty()) {
      warnOfYyyymmdd();
      return;
    }
    NumericDateDetector counts =
        NumericDateDetector.of(
            data, among(dates, Set.of(origin.get())).findFirst().map(FileColumn::column));
    int before = findings.list().size();
    roles.times().stream()
        .sorted()
        .forEach(time -> checkTime(roles.withDependencies(Set.of(time)), counts));
    if (findings.list().size() == before) {
      expressions.stream().distinct().forEach(expression -> checkMixture(expression, counts));
      checkPartners(expressions);
    }
  }

  private void warnOfYyyymmdd() {
    among(columns, roles.withDependencies(roles.times()))
        .filter(file -> NumericDateDetector.areYyyymmdd(file.column()))
        .forEach(
            file ->
                findings.warning(
                    file.place(),
                    "These times look like dates written as yyyymmdd, but are taken as plain numbers.",
                    "Give date_format: yyyymmdd and date_origin."));
  }

  /**
   * Checks the columns that one time depends on. A derived time that has a subtraction and reads no
   * date column is skipped, since it may subtract the origin itself.
   */
  private void checkTime(Set<String> names, NumericDateDetector counts) {
    boolean subtracts =
        data.get(DataKeys.DERIVE).entrySet().stream()
            .anyMatch(
                derived ->
                    names.contains(derived.getKey())
                        && derived.getValue().toString().contains("-"));
    if (subtracts && !hasDate(names)) {
      return;
    }
    among(columns, names)
        .forEach(
            file ->
                counts
                    .evidenceIn(file.column())
                    .ifPresent(
                        evidence ->
                            report(
                                file,
                                evidence,
                                evidence.certain()
                                    ? Finding.Severity.ERROR
                                    : Finding.Severity.WARNING)));
  }

  private void checkMixture(Expression expression, NumericDateDetector counts) {
    if (hasDate(expression.names())) {
      among(columns, expression.names())
          .forEach(
              file ->
                  counts
                      .evidenceIn(file.column())
                      .ifPresent(evidence -> report(file, evidence, Finding.Severity.WARNING)));
    }
  }

  private void report(
      FileColumn file, NumericDateDetector.Evidence evidence, Finding.Severity severity) {
    findings.add(
        new Finding(
            severity,
            file.place(),
            "The column seems to hold dates as plain numbers, from which date_origin is not subtracted: "
                + evidence.sentence(),
            REMEDY));
  }

  private void checkPartners(List<Expression> expressions) {
    Set<String> stop = roles.withDependencies(data.find(DataKeys.STOP).stream().toList());
    Set<String> start = roles.withDependencies(data.find(DataKeys.START).stream().toList());
    Set<String> used = new HashSet<>(roles.times());
    expressions.forEach(expression -> used.addAll(expression.names()));
    if (hasDate(start) && !hasDate(stop)) {
      findings.warning(
          data.origin(DataKeys.STOP),
          "start is a date, but stop is a plain number, which is taken as a time since date_origin.",
          REMEDY);
    } else if (!hasDate(used)) {
      findings.warning(
          data.origin(FileKeys.DATE_ORIGIN),
          "date_origin has no effect: no time that the study uses is a date, so each is taken as it stands.",
          REMEDY + " If they are times since entry, remove date_origin and date_unit.");
    }
  }

  private boolean hasDate(Collection<String> names) {
    return among(dates, names).findAny().isPresent();
  }

  private static Stream<FileColumn> among(List<FileColumn> files, Collection<String> names) {
    return files.stream().filter(file -> file.isAmong(names));
  }
}
