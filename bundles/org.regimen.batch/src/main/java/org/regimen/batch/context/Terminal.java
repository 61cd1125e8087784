package org.regimen.batch.context;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.regimen.api.Finding;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.report.text.TerminalText;

/**
 * Where a command writes: results to out, and progress and faults to err.
 *
 * @param interactive whether err is a terminal, on which a line can be redrawn
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {

  public static Terminal standard() {
    return new Terminal(
        writer(System.out), writer(System.err), Boolean.getBoolean("regimen.terminal"));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  /** Prints a plan's errors, and how many there are. */
  public void printErrors(StudyPlan plan) {
    List<AnalysisFinding> errors =
        plan.findings().stream()
            .filter(found -> found.finding().severity() == Finding.Severity.ERROR)
            .toList();
    long count = errors.stream().map(AnalysisFinding::finding).distinct().count();
    err.print(TerminalText.findings(errors));
    err.println(count + (count == 1 ? " error." : " errors.") + " Nothing was estimated.");
  }
}
