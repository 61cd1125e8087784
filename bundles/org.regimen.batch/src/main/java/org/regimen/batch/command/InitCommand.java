package org.regimen.batch.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.regimen.authoring.draft.ColumnProfile;
import org.regimen.authoring.draft.DataSource;
import org.regimen.authoring.draft.RoleAssignment;
import org.regimen.authoring.draft.StudyDraft;
import org.regimen.authoring.draft.StudyDrafter;
import org.regimen.authoring.draft.TableProfile;
import org.regimen.batch.argument.RoleArguments;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.Table;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code regimen init}: writes a first study for a data file, and guesses the roles of the columns
 * that the user does not give.
 */
@Command(
    name = "init",
    description = "Write a first study for a data file, guessing the roles that are not given.")
public final class InitCommand implements Callable<Integer> {
  private final Installation installation;
  private final Terminal terminal;

  @Parameters(paramLabel = "DATA", description = "The data file.")
  private Path data = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The new study. By default study.yaml beside the data. No file is replaced.")
  private @Nullable Path out;

  @Mixin private RoleArguments given = new RoleArguments();

  @Option(
      names = "--method",
      paramLabel = "ID",
      split = ",",
      description = "An estimator; may be repeated. By default those that suit the treatment.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Another key of the data section, such as sheet=2 or time_unit=years.")
  private Map<String, String> keys = new LinkedHashMap<>();

  public InitCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Path study = out == null ? data.resolveSibling("study.yaml") : out;
    StudyDraft.requireAbsent(study, "Name a new one with --out.");
    DataSource source = new DataSource(data, keys);
    Table table = source.read(installation.readers());
    TableProfile tableProfile = TableProfile.withGuessedRoles(table, given.columns());
    RoleAssignment roles = given.complete(tableProfile, table);
    StudyDrafter drafter = new StudyDrafter(installation.engine(), source, table, roles);
    describe(tableProfile, roles);
    StudyDraft draft =
        drafter.draft(
            study,
            methods.isEmpty() ? drafter.suitableEstimators() : methods,
            StudyDraft.REPLICATES,
            new RunMonitor() {});
    List<AnalysisFinding> failures =
        draft.methods().stream()
            .flatMap(
                method ->
                    method.failure().map(fault -> new AnalysisFinding(method.id(), fault)).stream())
            .toList();
    if (!draft.anyMethodRuns() || (!methods.isEmpty() && !failures.isEmpty())) {
      return refuse(failures);
    }
    draft.saveAs(study);
    draft
        .methods()
        .forEach(
            method ->
                line(
                    "method",
                    method.id()
                        + method
                            .failure()
                            .map(fault -> " is left out. " + fault.what() + " " + fault.remedy())
                            .orElse("")));
    terminal
        .out()
        .println(
            TerminalText.withoutControls(
                "Wrote "
                    + study
                    + ". Check the guesses and the models in it, then give it to 'regimen run'."));
    return ExitStatus.DONE;
  }

  private int refuse(List<AnalysisFinding> failures) {
    terminal.err().print(TerminalText.findings(failures));
    terminal
        .err()
        .println(
            "No study was written. Mend the data, add a key with --set, or give other roles or methods: see 'regimen init --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private void describe(TableProfile tableProfile, RoleAssignment roles) {
    roles
        .columns()
        .forEach(
            (role, column) ->
                line(role.key(), column + (given.columns().containsKey(role) ? "" : " (guessed)")));
    line(
        "covariates",
        roles.covariates().isEmpty()
            ? "none, so nothing is adjusted for"
            : String.join(", ", roles.covariates()));
    tableProfile.columnsWithoutRole().stream()
        .filter(column -> !roles.covariates().contains(column.name()))
        .collect(
            Collectors.groupingBy(
                tableProfile::exclusionReason,
                LinkedHashMap::new,
                Collectors.mapping(ColumnProfile::name, Collectors.joining(", "))))
        .forEach(
            (reason, names) ->
                line("not used", names + (reason.isEmpty() ? "" : " (" + reason + ")")));
    terminal.out().flush();
  }

  private void line(String label, String text) {
    terminal
        .out()
        .println(String.format(Locale.ROOT, "%-12s %s", label, TerminalText.withoutControls(text)));
  }
}
