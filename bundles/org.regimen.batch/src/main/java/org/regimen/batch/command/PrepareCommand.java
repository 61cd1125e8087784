package org.regimen.batch.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.regimen.batch.argument.StudyArguments;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.file.Checksum;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.report.store.CommandOutputFiles;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code regimen prepare}: writes the person-time rows that the analyses are given. */
@Command(
    name = "prepare",
    description = "Write the rows that a study's analyses are given, to rows.csv.")
public final class PrepareCommand implements Callable<Integer> {
  private final Installation installation;
  private final Terminal terminal;
  @Mixin private StudyArguments study = new StudyArguments();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for rows.csv.")
  private Path out = Path.of("");

  public PrepareCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.terminal = terminal;
  }

  /** Writes the rows even if an analysis has an error, because they may help to find its cause. */
  @Override
  public Integer call() throws IOException {
    CommandOutputFiles folder = new CommandOutputFiles(out, "prepare");
    folder.requireWritable(List.of("rows.csv"));
    StudyPlan plan =
        installation.engine().check(study.request(OptionalInt.empty(), OptionalLong.empty()));
    CheckCommand.printRemarks(plan, terminal);
    Optional<Table> rows = plan.preparedRows();
    if (rows.isPresent()) {
      requireNotRead(plan);
      folder.write(Map.of(), Map.of("rows", rows.get()));
      terminal
          .out()
          .println(
              rows.get().rowCount()
                  + " rows are in "
                  + TerminalText.withoutControls(out.resolve("rows.csv").toString()));
    }
    if (!plan.isRunnable()) {
      terminal.printErrors(plan);
      return ExitStatus.BAD_INPUT;
    }
    return ExitStatus.DONE;
  }

  private void requireNotRead(StudyPlan plan) throws IOException {
    Path file = out.resolve("rows.csv");
    for (Checksum input : plan.dataFiles()) {
      if (Files.exists(file) && Files.isSameFile(file, input.file())) {
        throw new InputException(
            file.toString(),
            "This would be replaced, but the study reads it.",
            "Choose another folder with --out.");
      }
    }
  }
}
