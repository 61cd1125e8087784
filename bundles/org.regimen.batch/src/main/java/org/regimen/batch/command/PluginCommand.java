package org.regimen.batch.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.regimen.api.Estimator;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.plugins.ConformanceSuite;
import org.regimen.plugins.ConformanceVerdict;
import org.regimen.plugins.Plugin;
import org.regimen.plugins.PluginManager;
import org.regimen.plugins.PluginProject;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code regimen plugin}: creates, installs, verifies, lists and removes plug-ins. */
@Command(
    name = "plugin",
    description = "Write, install, verify, list and remove plug-ins.",
    footer = "%nPlug-ins are kept in ~/.regimen, or in the folder that REGIMEN_HOME names.")
public final class PluginCommand {
  private final Installation installation;
  private final PrintWriter out;

  public PluginCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.out = terminal.out();
  }

  @Command(
      name = "install",
      description = "Install or update a plug-in. It runs with your rights, so trust its author.")
  void install(@Parameters(paramLabel = "JAR", description = "The plug-in's jar.") Path jar) {
    Plugin plugin = plugins().install(jar);
    out.print("Installed ");
    describe(plugin);
  }

  @Command(name = "list", description = "List the plug-ins, and why any does not work.")
  void list() {
    plugins().list().forEach(this::describe);
    if (plugins().list().isEmpty()) {
      out.println(
          TerminalText.withoutControls("No plug-ins are installed in " + plugins().folder() + "."));
    }
  }

  @Command(name = "remove", description = "Remove a plug-in.")
  void remove(
      @Parameters(paramLabel = "ID", description = "The id of the plug-in or of its estimator.")
          String id) {
    out.println(TerminalText.withoutControls("Removed " + plugins().remove(id).id() + "."));
  }

  @Command(
      name = "new",
      description = "Write a Maven project with a small estimator and its tests.")
  void create(
      @Parameters(paramLabel = "DIR", description = "A new or empty folder.") Path folder,
      @CommandLine.Option(
              names = "--id",
              required = true,
              paramLabel = "ID",
              description = "The estimator's name in studies, such as my-method.")
          String id) {
    boolean plugged = plugins().list().stream().anyMatch(plugin -> plugin.id().equals(id));
    if (!plugged && (installation.bundles().containsKey(id) || !estimators(id).isEmpty())) {
      throw new InputException(
          "--id", "'" + id + "' is taken by something that is installed.", "Choose another id.");
    }
    PluginProject.write(folder, id, plugins().sdk());
    out.println(TerminalText.withoutControls("The project is in " + folder + ". There, run:"));
    out.println("  mvn package");
    out.println("  regimen plugin install target/" + id + ".jar");
    out.println("  regimen plugin verify " + id);
  }

  @Command(
      name = "verify",
      description = "Run the conformance suite on an estimator; exit with 1 if it fails.")
  int verify(
      @Parameters(
              paramLabel = "ID",
              description = "The id of an estimator, or of a plug-in for all of its own.")
          String id) {
    List<Estimator> chosen = estimators(id);
    if (chosen.isEmpty()) {
      throw nothingToVerify(id);
    }
    boolean passed = true;
    for (Estimator estimator : chosen) {
      out.println(TerminalText.withoutControls(estimator.id()));
      for (ConformanceVerdict verdict :
          ConformanceSuite.verify(estimator, installation.readers())) {
        out.println((verdict.faults().isEmpty() ? "  passed  " : "  FAILED  ") + verdict.check());
        verdict.faults().stream()
            .flatMap(String::lines)
            .filter(line -> !line.isBlank())
            .forEach(line -> out.print(TerminalText.wrap(line.strip(), 10)));
        passed &= verdict.faults().isEmpty();
      }
    }
    return passed ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private List<Estimator> estimators(String id) {
    List<String> ids =
        named(id)
            .filter(plugin -> plugin.id().equals(id))
            .flatMap(plugin -> plugin.estimators().stream())
            .toList();
    return installation.estimators().stream()
        .filter(
            estimator -> ids.isEmpty() ? estimator.id().equals(id) : ids.contains(estimator.id()))
        .toList();
  }

  private Stream<Plugin> named(String id) {
    return installation.plugins().stream()
        .flatMap(all -> all.list().stream())
        .filter(plugin -> plugin.isNamed(id));
  }

  private InputException nothingToVerify(String id) {
    return named(id)
        .flatMap(plugin -> plugin.failure().stream())
        .map(reason -> new InputException(reason.where(), reason.what(), reason.remedy()))
        .findFirst()
        .orElseGet(
            () ->
                new InputException(
                    "plugin verify",
                    "No installed estimator has the id '" + id + "', or is in a plug-in that has.",
                    Spelling.suggest(
                        id, installation.estimators().stream().map(Estimator::id).toList())));
  }

  private PluginManager plugins() {
    return installation.plugins().orElseThrow();
  }

  private void describe(Plugin plugin) {
    out.println(TerminalText.withoutControls(plugin.id() + " " + plugin.version()).strip());
    detail("estimators", String.join(", ", plugin.estimators()));
    detail("reads", String.join(", ", plugin.extensions()));
    detail("file", plugin.file().toString());
    plugin
        .failure()
        .ifPresent(reason -> detail("not working", reason.what() + " " + reason.remedy()));
  }

  private void detail(String name, String text) {
    if (!text.isEmpty()) {
      out.println("  " + name + ": " + TerminalText.withoutControls(text));
    }
  }
}
