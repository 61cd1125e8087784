package org.regimen.batch.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Terminal;
import org.regimen.report.ResultFolder;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code regimen report}: writes the report again from saved results. */
@Command(
    name = "report",
    description = "Write the report of saved results again, without computing.")
public final class ReportCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The folder of a run's results.")
  private Path folder = Path.of("");

  public ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Path report = new ResultFolder(folder).rewriteReport();
    terminal.out().println("The report is " + TerminalText.withoutControls(report.toString()));
    return ExitStatus.DONE;
  }
}
