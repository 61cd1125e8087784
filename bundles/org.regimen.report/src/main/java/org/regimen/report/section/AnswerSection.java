package org.regimen.report.section;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.data.Numbers;
import org.regimen.engine.comparison.DefinedEstimate;
import org.regimen.report.page.DisplayFormat;
import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;

/**
 * The report's opening section: the causal question in words, and a table of the main estimates.
 */
public record AnswerSection(SavedRun run, PageBuilder page) {

  public void write() {
    AnswerTable table = new AnswerTable(run.answers(), run::time);
    page.paragraph("lead", question(table));
    List<List<String>> rows = new ArrayList<>();
    for (AnswerTable.Group group : table.groups()) {
      List<String> blanks = Collections.nCopies(table.analyses().size(), "");
      rows.add(Stream.concat(Stream.of(group.heading()), blanks.stream()).toList());
      rows.addAll(group.rows());
    }
    page.groupedTable(
        "The answer by each method",
        "estimates.csv",
        Stream.concat(Stream.of("Strategy or term"), table.analyses().stream()).toList(),
        rows);
    page.paragraph(
        "aside",
        Stream.of(
                Stream.of(methods()),
                table.notes().stream(),
                Stream.of(
                    table.intervalNote(
                        name -> Numbers.parse(run.analysisField(name, "confidence"))),
                    "These are effects of treatment only under the assumptions in the protocol."))
            .flatMap(sentences -> sentences)
            .collect(Collectors.joining(" ")));
    int warnings = run.savedTable("findings").where("severity", "warning").lines().size();
    if (warnings > 0) {
      page.paragraph("warning", warnings(warnings));
    }
  }

  public static String warnings(long count) {
    return "The run has "
        + (count == 1 ? "1 warning" : count + " warnings")
        + ". Read the findings before you use these numbers.";
  }

  private String methods() {
    return run.analyses().stream()
        .map(analysis -> DisplayFormat.quoted(analysis) + " is by " + run.method(analysis))
        .collect(
            Collectors.joining("; ", "", ". Each has a section below with all its estimates."));
  }

  private String question(AnswerTable table) {
    List<DefinedEstimate> all = table.estimates();
    String treatments = String.join(" and ", run.protocol("", "treatment").texts("name"));
    OptionalDouble last =
        all.stream()
            .filter(estimate -> is(estimate, "risk"))
            .mapToDouble(DefinedEstimate::time)
            .max();
    if (last.isPresent()) {
      return "What would the risk of %s by %s be under each strategy for %s?"
          .formatted(run.outcome(), run.time(last.getAsDouble()), treatments);
    }
    return all.stream().anyMatch(estimate -> is(estimate, "mean"))
        ? "What would the mean of %s be under each strategy for %s?"
            .formatted(run.outcome(), treatments)
        : "What is the effect of %s on %s?".formatted(treatments, run.outcome());
  }

  private static boolean is(DefinedEstimate estimate, String estimand) {
    return estimate.row().key().estimand().name().equals(estimand);
  }
}
