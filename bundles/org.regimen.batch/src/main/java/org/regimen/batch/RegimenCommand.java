package org.regimen.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.regimen.api.Finding;
import org.regimen.batch.command.CheckCommand;
import org.regimen.batch.command.CompletionCommand;
import org.regimen.batch.command.EstimatorsCommand;
import org.regimen.batch.command.EvaluateCommand;
import org.regimen.batch.command.InitCommand;
import org.regimen.batch.command.MergeCommand;
import org.regimen.batch.command.PluginCommand;
import org.regimen.batch.command.PrepareCommand;
import org.regimen.batch.command.ReportCommand;
import org.regimen.batch.command.RunCommand;
import org.regimen.batch.command.SchemaCommand;
import org.regimen.batch.command.SimulateCommand;
import org.regimen.batch.command.WorkbenchCommand;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.batch.slurm.SlurmClient;
import org.regimen.batch.slurm.SubmitCommand;
import org.regimen.data.InputException;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.report.ResultFolder;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The top-level {@code regimen} command. It runs a subcommand, and turns each kind of failure into
 * a message and an exit status.
 */
@Command(
    name = "regimen",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    description = "Causal survival analysis from a study file.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:any failure not listed",
      "2:the study, the data or the arguments are at fault"
    })
final class RegimenCommand {
  private RegimenCommand() {}

  static int execute(Installation installation, Terminal terminal, String... arguments) {
    CommandLine line = new CommandLine(new RegimenCommand());
    commands(installation, terminal).forEach(line::addSubcommand);
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((fault, unused) -> explain(fault, terminal))
        .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal));
    setVersion(line, "Regimen " + installation.version());
    if (arguments.length > 0 && !List.of("plugin", "completion").contains(arguments[0])) {
      warnOf(installation.pluginFailures(), terminal);
    }
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      return outOfMemory(terminal);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  /** Returns the subcommands in the order in which the help lists them. */
  private static List<Object> commands(Installation installation, Terminal terminal) {
    return List.of(
        new RunCommand(installation, terminal),
        new CheckCommand(installation, terminal),
        new ReportCommand(terminal),
        new EstimatorsCommand(installation, terminal),
        new SimulateCommand(terminal),
        new EvaluateCommand(installation, terminal),
        new WorkbenchCommand(),
        new PluginCommand(installation, terminal),
        new SchemaCommand(installation, terminal),
        new CompletionCommand(),
        new InitCommand(installation, terminal),
        new PrepareCommand(installation, terminal),
        new MergeCommand(installation, terminal),
        new SubmitCommand(installation, terminal, SlurmClient.installed()));
  }

  /**
   * Tells the user how to allow more memory. A native launcher does not read JAVA_OPTS, so it puts
   * the name of the variable that it does read in the property {@code regimen.options}.
   */
  private static int outOfMemory(Terminal terminal) {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    terminal
        .err()
        .println(
            "error: Regimen ran out of memory, of which it may use %d MiB. Allow more with %s=-Xmx%dg, or use fewer --threads."
                .formatted(
                    mebibytes,
                    System.getProperty("regimen.options", "JAVA_OPTS"),
                    Math.max(1, (mebibytes + 511) / 512)));
    return ExitStatus.FAILED;
  }

  private static void setVersion(CommandLine command, String version) {
    command.getCommandSpec().version(version);
    command.getSubcommands().values().forEach(inner -> setVersion(inner, version));
  }

  private static void warnOf(List<Finding> failures, Terminal terminal) {
    for (Finding failure : failures) {
      Finding warning =
          Finding.warning(failure.where() + " is left out", failure.what(), failure.remedy());
      terminal.err().print(TerminalText.findings(List.of(new AnalysisFinding("", warning))));
    }
    terminal.err().flush();
  }

  private static int explain(ParameterException fault, Terminal terminal) {
    terminal
        .err()
        .println("error: " + TerminalText.withoutControls(String.valueOf(fault.getMessage())));
    UnmatchedArgumentException.printSuggestions(fault, terminal.err());
    terminal
        .err()
        .println("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int explain(Exception failure, Terminal terminal) {
    PrintWriter err = terminal.err();
    if (failure.getCause() instanceof OutOfMemoryError) {
      return outOfMemory(terminal);
    }
    if (failure instanceof InputException fault) {
      err.print(
          TerminalText.findings(
              List.of(
                  new AnalysisFinding(
                      "", Finding.error(fault.where(), fault.what(), fault.remedy())))));
      return ExitStatus.BAD_INPUT;
    }
    if (Boolean.getBoolean("regimen.trace")) {
      failure.printStackTrace(err);
    } else if (failure instanceof IOException fault) {
      err.println("error: " + TerminalText.withoutControls(FileFailureMessages.explain(fault)));
    } else if (failure instanceof UncheckedIOException fault) {
      err.println(
          "error: "
              + TerminalText.withoutControls(
                  FileFailureMessages.explain(requireNonNull(fault.getCause()))));
    } else if (!(failure instanceof CancellationException)) {
      err.println(
          "error: "
              + TerminalText.withoutControls(
                  failure instanceof EstimatorFailure
                          || failure instanceof ResultFolder.ReportFailure
                      ? String.valueOf(failure.getMessage())
                      : failure.toString()));
      err.println(
          "This is a fault in Regimen or a plug-in. To report it, run again with"
              + " JAVA_OPTS=-Dregimen.trace=true.");
    }
    return ExitStatus.FAILED;
  }
}
