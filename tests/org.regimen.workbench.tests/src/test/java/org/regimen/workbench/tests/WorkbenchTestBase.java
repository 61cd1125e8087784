package org.regimen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * The base of the workbench's tests. It gives each test a temporary folder and a window with only
 * the start page, and fails the test if the workbench logs an error.
 */
abstract class WorkbenchTestBase {
  static final Path ROOT = Path.of(System.getProperty("regimen.root"));
  static final String STUDY =
      """
      # A comment that must stay.
      format: 1
      title: A small study   # and this one
      data:
        file: cohort.csv
        id: id
        start: from
        stop: to
        treatment: treated
        outcome: died
      strategies:
        never: {set: 0}
        always: {set: 1}
      weights:
        treatment:
          denominator: sick + lag(treated)  # the confounders
      analyses:
        weighted:
          estimator: ipw-kaplan-meier
      """;

  final List<String> logged = new CopyOnWriteArrayList<>();
  @TempDir Path folder;

  private final ILogListener log =
      (status, plugin) -> {
        if (status.matches(IStatus.ERROR)) {
          logged.add(status.getMessage() + ": " + status.getException());
        }
      };

  @BeforeEach
  void begin() throws IOException {
    Files.copy(ROOT.resolve("examples/structural-cox/cohort.csv"), folder.resolve("cohort.csv"));
    WorkbenchDriver.closeDialogsAndEditors();
    Platform.addLogListener(log);
  }

  @AfterEach
  void end() {
    WorkbenchDriver.closeDialogsAndEditors();
    Platform.removeLogListener(log);
    assertEquals(List.of(), logged);
  }

  /** Writes a study, and opens it from the start page's list of recent ones. */
  Path open(String text) throws IOException {
    Path study = Files.writeString(folder.resolve("study.yaml"), text);
    Path home = Files.createDirectories(Path.of(System.getenv("REGIMEN_HOME")));
    Files.writeString(home.resolve("recent.txt"), study + "\n");
    returnToWindow();
    WorkbenchDriver.awaitVisibleText(folder.toString());
    WorkbenchDriver.clickLink("study.yaml");
    WorkbenchDriver.named(Label.class, "status");
    return study;
  }

  /** Activates the window, which makes the workbench look for files that changed on disk. */
  static void returnToWindow() {
    WorkbenchDriver.asyncExec(
        () -> WorkbenchDriver.window().notifyListeners(SWT.Activate, new Event()));
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void awaitText(Path file, String expected) {
    WorkbenchDriver.until("the saved text " + expected, () -> read(file).equals(expected));
  }

  /** The folders of the study's runs, including unfinished ones. */
  List<Path> runs() {
    return Stream.of(
            Objects.requireNonNullElse(
                folder.resolve("study-runs").toFile().listFiles(), new File[0]))
        .map(File::toPath)
        .filter(run -> !run.endsWith("checkpoints"))
        .sorted()
        .toList();
  }
}
