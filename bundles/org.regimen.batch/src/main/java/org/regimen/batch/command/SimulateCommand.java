package org.regimen.batch.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.regimen.batch.argument.DesignArguments;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Terminal;
import org.regimen.report.store.CommandOutputFiles;
import org.regimen.report.text.TerminalText;
import org.regimen.simulation.CohortDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code regimen simulate}: writes a simulated cohort, a study of it, and the true values. */
@Command(
    name = "simulate",
    description = "Write a simulated cohort, a study of it, and the true answers.")
public final class SimulateCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private DesignArguments arguments = new DesignArguments();

  public SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    CohortDesign design = arguments.design();
    int subjects = arguments.subjects();
    CommandOutputFiles folder = new CommandOutputFiles(arguments.out(), "simulate");
    folder.requireWritable(List.of("cohort.csv", "study.yaml", "truth.csv"));
    folder.write(
        Map.of(
            "cohort.csv",
            design.cohort(subjects, arguments.seed()),
            "study.yaml",
            "# Written by: regimen simulate " + arguments.asCommandLine() + "\n" + design.study()),
        Map.of("truth", design.truth().table()));
    terminal
        .out()
        .println(
            "cohort.csv (%s subjects), study.yaml and truth.csv are in %s"
                .formatted(subjects, TerminalText.withoutControls(arguments.out().toString())));
    return ExitStatus.DONE;
  }
}
