package org.regimen.workbench;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.regimen.plugins.PluginManager;

/** Opens the window, with the study or data file that the command line names. */
public final class WorkbenchApplication implements IApplication {
  private static final Integer BAD_INPUT = 2;

  @Override
  public Integer start(IApplicationContext application) throws IOException {
    List<String> files =
        Stream.of(
                (String[])
                    requireNonNull(
                        application.getArguments().get(IApplicationContext.APPLICATION_ARGS)))
            .toList();
    // The test harness runs this application inside its own, and keeps its arguments for itself.
    List<String> given = System.getProperty("osgi.dev") == null ? files : List.of();
    Optional<String> fault = fault(given);
    if (fault.isPresent()) {
      System.err.println("error: " + fault.get());
      return BAD_INPUT;
    }
    chooseWorkspace();
    Display display;
    try {
      Display.setAppName("Regimen");
      display = PlatformUI.createDisplay();
    } catch (SWTError | LinkageError noWindow) {
      System.err.println(
          "error: The window cannot be opened. On Linux it needs GTK 3, and a display that it can reach. 'regimen run' needs neither.");
      return 1;
    }
    try {
      int status =
          PlatformUI.createAndRunWorkbench(
              display, new ApplicationWorkbenchAdvisor(given.stream().map(Path::of).findFirst()));
      return status == PlatformUI.RETURN_OK ? EXIT_OK : 1;
    } finally {
      display.dispose();
    }
  }

  private static Optional<String> fault(List<String> arguments) {
    if (arguments.size() > 1 || arguments.stream().anyMatch(argument -> argument.startsWith("-"))) {
      return Optional.of("The workbench takes one study and no options: regimen workbench [STUDY]");
    }
    return arguments.stream()
        .filter(name -> !new File(name).isFile())
        .findFirst()
        .map(name -> "There is no file " + name + ". Check the path of the study.");
  }

  /**
   * Sets the instance location, where Eclipse keeps its log and state. It is not locked, so several
   * workbenches can run at once.
   */
  private static void chooseWorkspace() throws IOException {
    Location location = Platform.getInstanceLocation();
    if (!location.isSet()) {
      File own = PluginManager.home().resolve("workbench").toFile();
      boolean usable = (own.isDirectory() || own.mkdirs()) && own.canWrite();
      // Equinox does not decode this URL, so its path must not be percent-encoded.
      location.set(
          new URL(
              "file", null, (usable ? own.toPath() : Files.createTempDirectory("regimen")) + "/"),
          false);
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().syncExec(() -> PlatformUI.getWorkbench().close());
    }
  }
}
