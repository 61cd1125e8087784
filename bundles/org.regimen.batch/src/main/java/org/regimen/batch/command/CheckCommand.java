package org.regimen.batch.command;

import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.regimen.api.Finding;
import org.regimen.batch.argument.StudyArguments;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.report.text.TerminalText;
import org.regimen.report.text.TextSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code regimen check}: reports the faults of a study and its data, and estimates nothing. */
@Command(
    name = "check",
    description = "Report every fault in a study and its data, without fitting.")
public final class CheckCommand implements Callable<Integer> {
  private final Installation installation;
  private final Terminal terminal;

  @Mixin private StudyArguments study = new StudyArguments();

  public CheckCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    StudyPlan plan =
        installation.engine().check(study.request(OptionalInt.empty(), OptionalLong.empty()));
    printRemarks(plan, terminal);
    if (!plan.isRunnable()) {
      terminal.printErrors(plan);
      return ExitStatus.BAD_INPUT;
    }
    plan.analysisSummaries()
        .forEach(summary -> terminal.out().println(TextSummary.headline(summary)));
    terminal.out().println("No errors: the study is ready to run.");
    return ExitStatus.DONE;
  }

  /** Prints a plan's warnings and notes. */
  static void printRemarks(StudyPlan plan, Terminal terminal) {
    terminal
        .out()
        .print(
            TerminalText.findings(
                plan.findings().stream()
                    .filter(found -> found.finding().severity() != Finding.Severity.ERROR)
                    .toList()));
    terminal.out().flush();
  }
}
