package org.regimen.batch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.regimen.report.Text;
import org.regimen.simulation.CohortDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code regimen simulate}: writes a simulated cohort, a study of it, and the true values. */
@Command(
    name = "simulate",
    description = "Write a simulated cohort, a study of it, and the true answers.")
final class SimulateCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private DesignArguments arguments = new DesignArguments();

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    CohortDesign design = arguments.design();
    int subjects = arguments.subjects();
    OwnFiles folder = new OwnFiles(arguments.out(), "simulate");
    folder.requireWritable(List.of("cohort.csv", "study.yaml", "truth.csv"));
    folder.write(
        Map.of(
            "cohort.csv",
            design.cohort(subjects, arguments.seed()),
            "study.yaml",
            "# Written by: regimen simulate " + arguments.spelled() + "\n" + design.study()),
        Map.of("truth", design.truth().table()));
    terminal
        .out()
        .println(
            "cohort.csv (%s subjects), study.yaml and truth.csv are in %s"
                .formatted(subjects, Text.plain(arguments.out().toString())));
    return ExitStatus.DONE;
  }
}
