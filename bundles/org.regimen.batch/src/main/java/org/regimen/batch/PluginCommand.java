package org.regimen.batch;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.regimen.plugins.Plugin;
import org.regimen.plugins.Plugins;
import org.regimen.report.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code regimen plugin}. */
@Command(
    name = "plugin",
    description = "Write, install, list and remove plug-ins.",
    footer = "%nPlug-ins are kept in ~/.regimen, or in the folder that REGIMEN_HOME names.")
final class PluginCommand {
  private final Installation installation;
  private final PrintWriter out;

  PluginCommand(Installation installation, Terminal terminal) {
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
      out.println(Text.plain("No plug-ins are installed in " + plugins().folder() + "."));
    }
  }

  @Command(name = "remove", description = "Remove a plug-in.")
  void remove(
      @Parameters(paramLabel = "ID", description = "The id of the plug-in or of its estimator.")
          String id) {
    out.println(Text.plain("Removed " + plugins().remove(id).id() + "."));
  }

  private Plugins plugins() {
    return installation.plugins().orElseThrow();
  }

  private void describe(Plugin plugin) {
    out.println(Text.plain(plugin.id() + " " + plugin.version()).strip());
    detail("estimators", String.join(", ", plugin.estimators()));
    detail("reads", String.join(", ", plugin.extensions()));
    detail("file", plugin.file().toString());
    plugin
        .failure()
        .ifPresent(reason -> detail("not working", reason.what() + " " + reason.remedy()));
  }

  private void detail(String name, String text) {
    if (!text.isEmpty()) {
      out.println("  " + name + ": " + Text.plain(text));
    }
  }
}
