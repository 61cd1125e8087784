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
import org.regimen.workbench.model.PageContributions;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.StudyRuns;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.study.RunBar;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.LazyTabFolder;
import org.regimen.workbench.ui.ScrolledPage;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/**
 * Shows a run's results, read from its folder. If the study or its data change, the results stay
 * visible and are marked as stale.
 */
public final class RunPane implements Pane {
  private final Composite parent;
  private final Path folder;
  private final StudyModel study;
  private final BackgroundWorker reader;
  private FileStamp stamp;

  public RunPane(Composite parent, Path folder, StudyModel study) {
    this.parent = parent;
    this.folder = folder;
    this.study = study;
    reader = BackgroundWorker.of(parent, "Reading results");
    stamp = FileStamp.of(folder.resolve("run.yaml"));
    read();
    // The command line writes its next run into the same folder.
    WorkbenchModel.get()
        .fileChanges()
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
    Widgets.refill(parent, () -> Widgets.secondaryText(Widgets.box(parent, 1, 16), "Reading..."));
    reader.run(
        () -> RunView.of(folder),
        view -> Widgets.refill(parent, () -> show(view)),
        failure -> Widgets.refill(parent, () -> Widgets.failure(parent, failure)));
  }

  private void show(RunView view) {
    RunIdentity run = view.identity();
    Composite top = Widgets.box(parent, 2, 6);
    new RunBar(top, study, "Run again", () -> status(run));
    ToolBar tools = Widgets.tools(top);
    Widgets.tool(
        tools,
        Icon.STUDY,
        "Open report",
        "Open the whole report in your browser",
        () -> launch(run.report()));
    Widgets.tool(
        tools,
        Icon.FOLDER,
        "Open folder",
        "Show the run's files, with every number as CSV",
        () -> launch(folder));
    Widgets.tool(
        tools,
        Icon.RESULTS,
        "Compare...",
        "Compare with another run of this study",
        () -> CompareDialog.open(study, Optional.of(folder)));
    Stream<LazyTabFolder.Tab> own =
        view.tabs().stream()
            .map(tab -> new LazyTabFolder.Tab(tab.title(), tab.title(), body -> fill(body, tab)));
    Stream<LazyTabFolder.Tab> added =
        PageContributions.of("resultPage", run.estimators()).stream()
            .map(
                page ->
                    new LazyTabFolder.Tab(
                        "plug-in " + page.element().getHandleId(),
                        page.name(),
                        tab ->
                            page.fill(
                                tab, ResultPage.class, (made, body) -> made.create(body, folder))));
    new LazyTabFolder(parent).set(Stream.concat(own, added).toList());
    Widgets.asyncExec(parent, WorkbenchModel.get().changes()::fire);
  }

  private RunBar.Status status(RunIdentity run) {
    String otherwise =
        study.isChecking()
            ? "Comparing with the study and its data..."
            : "These results are up to date.";
    return StudyRuns.staleness(run, study)
        .map(reason -> new RunBar.Status("Stale: " + reason + ".", TextColour.ERROR))
        .orElse(new RunBar.Status(otherwise, TextColour.QUIET));
  }

  private void fill(Composite body, RunView.Tab tab) {
    List<RunView.Part> parts = tab.parts();
    if (parts.isEmpty()) {
      Widgets.secondaryText(
          Widgets.box(body, 1, 16),
          tab.title().equals("Comparison")
              ? "Methods are compared when a study has two analyses or more."
              : "This run has no " + tab.title().toLowerCase(Locale.ROOT) + ".");
      return;
    }
    Composite chooser = Widgets.box(body, 2, 6);
    Widgets.label(chooser, "Analysis");
    Combo names =
        Widgets.named(
            Widgets.withWidth(
                Widgets.combo(
                    chooser, SWT.READ_ONLY, parts.stream().map(RunView.Part::name).toList()),
                240),
            "analysis");
    Widgets.setShown(chooser, !parts.get(0).name().isEmpty());
    ScrolledPage page = new ScrolledPage(body);
    names.addListener(
        SWT.Selection,
        event ->
            page.refill(
                inner ->
                    parts
                        .get(names.getSelectionIndex())
                        .blocks()
                        .forEach(
                            new BlockWidgets(inner, requireNonNull(study.path().getParent()))
                                ::add)));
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
