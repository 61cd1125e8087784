package org.regimen.workbench.results;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ToolBar;
import org.regimen.authoring.FileStamp;
import org.regimen.data.InputException;
import org.regimen.report.RunIdentity;
import org.regimen.report.RunView;
import org.regimen.workbench.extension.ResultPage;
import org.regimen.workbench.model.Contributions;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.Runs;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.study.RunBar;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Scroller;
import org.regimen.workbench.ui.Tabs;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/**
 * Shows a run's results, read from its folder. If the study or its data change, the results stay
 * visible and are marked as stale.
 */
public final class RunPane implements Pane {
  private final Composite parent;
  private final Path folder;
  private final StudyModel study;
  private final Background reader;
  private FileStamp stamp;

  public RunPane(Composite parent, Path folder, StudyModel study) {
    this.parent = parent;
    this.folder = folder;
    this.study = study;
    reader = Background.of(parent, "Reading results");
    stamp = FileStamp.of(folder.resolve("run.yaml"));
    read();
    // The command line writes its next run into the same folder.
    Desk.get()
        .files()
        .add(
            parent,
            () -> {
              FileStamp now = FileStamp.of(folder.resolve("run.yaml"));
              if (!now.equals(stamp)) {
                stamp = now;
                read();
              }
            });
  }

  private void read() {
    Ui.refill(parent, () -> Ui.aside(Ui.box(parent, 1, 16), "Reading..."));
    reader.run(
        () -> RunView.of(folder),
        view -> Ui.refill(parent, () -> show(view)),
        failure -> Ui.refill(parent, () -> Ui.failure(parent, failure)));
  }

  private void show(RunView view) {
    RunIdentity run = view.identity();
    Composite top = Ui.box(parent, 2, 6);
    new RunBar(top, study, "Run again", () -> status(run));
    ToolBar tools = Ui.tools(top);
    Ui.tool(
        tools,
        Icon.STUDY,
        "Open report",
        "Open the whole report in your browser",
        () -> launch(run.report()));
    Ui.tool(
        tools,
        Icon.FOLDER,
        "Open folder",
        "Show the run's files, with every number as CSV",
        () -> launch(folder));
    Ui.tool(
        tools,
        Icon.RESULTS,
        "Compare...",
        "Compare with another run of this study",
        () -> CompareDialog.open(study, Optional.of(folder)));
    Stream<Tabs.Tab> own =
        view.tabs().stream()
            .map(tab -> new Tabs.Tab(tab.title(), tab.title(), body -> fill(body, tab)));
    Stream<Tabs.Tab> added =
        Contributions.of("resultPage", run.estimators()).stream()
            .map(
                page ->
                    new Tabs.Tab(
                        "plug-in " + page.element().getHandleId(),
                        page.name(),
                        tab ->
                            page.fill(
                                tab, ResultPage.class, (made, body) -> made.create(body, folder))));
    new Tabs(parent).set(Stream.concat(own, added).toList());
    Ui.later(parent, Desk.get().changes()::fire);
  }

  private RunBar.Status status(RunIdentity run) {
    String otherwise =
        study.isChecking()
            ? "Comparing with the study and its data..."
            : "These results are up to date.";
    return Runs.staleness(run, study)
        .map(reason -> new RunBar.Status("Stale: " + reason + ".", Tone.ERROR))
        .orElse(new RunBar.Status(otherwise, Tone.QUIET));
  }

  private void fill(Composite body, RunView.Tab tab) {
    List<RunView.Part> parts = tab.parts();
    if (parts.isEmpty()) {
      Ui.aside(
          Ui.box(body, 1, 16),
          tab.title().equals("Comparison")
              ? "Methods are compared when a study has two analyses or more."
              : "This run has no " + tab.title().toLowerCase(Locale.ROOT) + ".");
      return;
    }
    Composite chooser = Ui.box(body, 2, 6);
    Ui.label(chooser, "Analysis");
    Combo names =
        Ui.named(
            Ui.sized(
                Ui.combo(chooser, SWT.READ_ONLY, parts.stream().map(RunView.Part::name).toList()),
                240),
            "analysis");
    Ui.show(chooser, !parts.get(0).name().isEmpty());
    Scroller page = new Scroller(body);
    names.addListener(
        SWT.Selection,
        event ->
            page.refill(
                inner ->
                    parts
                        .get(names.getSelectionIndex())
                        .blocks()
                        .forEach(
                            new BlockViews(inner, requireNonNull(study.path().getParent()))::add)));
    names.select(0);
    names.notifyListeners(SWT.Selection, new Event());
  }

  private static void launch(Path path) {
    if (!Files.exists(path) || !Program.launch(path.toString())) {
      throw new InputException(
          path.toString(),
          "It is missing, or this desktop has no program for it.",
          "Open it from a browser or a file manager.");
    }
  }

  @Override
  public void focus() {
    parent.setFocus();
  }
}
