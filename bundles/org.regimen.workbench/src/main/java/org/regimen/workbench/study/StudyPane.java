package org.regimen.workbench.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolItem;
import org.jspecify.annotations.Nullable;
import org.regimen.api.Finding;
import org.regimen.authoring.FindingLocation;
import org.regimen.authoring.text.KeyPath;
import org.regimen.workbench.extension.StudyPage;
import org.regimen.workbench.form.StudyForm;
import org.regimen.workbench.model.EditToolBar;
import org.regimen.workbench.model.PageContributions;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.LazyTabFolder;
import org.regimen.workbench.ui.Widgets;

/** The study editor: a bar to run and save, and a tab for each part of the study. */
public final class StudyPane implements Pane {
  private static final String SOURCE = "source";
  private static final String SETTINGS = "settings";

  private final StudyModel study;
  private final LazyTabFolder tabs;
  private final Map<String, StudyForm> forms = new HashMap<>();
  private @Nullable SourcePage source;

  public StudyPane(Composite parent, StudyModel study) {
    this.study = study;
    Composite top = Widgets.box(parent, 3, 6);
    new RunBar(top, study, "Run", () -> RunBar.checkStatus(study));
    ToolItem add =
        Widgets.tool(
            Widgets.tools(top),
            Icon.ADD,
            "Add analysis",
            "Estimate the effect by another method",
            () -> AnalysisDialog.add(study).ifPresent(this::reveal));
    tabs = new LazyTabFolder(parent);
    EditToolBar.add(top, this);
    tabs.set(pages());
    tabs.select(study.text().isReadable() ? "data" : SOURCE);
    WorkbenchModel.get()
        .changes()
        .add(
            parent,
            () -> {
              add.setEnabled(study.text().isReadable());
              // While the YAML cannot be parsed, as happens during typing, the tabs are left
              // unchanged.
              if (study.text().isReadable()) {
                tabs.set(pages());
              }
              tabs.setIcons(this::fault);
            });
    parent.addDisposeListener(
        event -> {
          if (study.isDirty()) {
            Widgets.asyncExec(event.display, study::revert);
          }
        });
  }

  private List<LazyTabFolder.Tab> pages() {
    List<LazyTabFolder.Tab> pages =
        new ArrayList<>(
            List.of(
                form("Data", StudyFormPages.DATA, StudyFormPages::data),
                form("Strategies", StudyFormPages.STRATEGIES, StudyFormPages::strategies),
                form("Weights", StudyFormPages.WEIGHTS, StudyFormPages::weights),
                form("Settings", KeyPath.of(), StudyFormPages::settings)));
    for (String name : study.text().keys(AnalysisForm.ALL)) {
      KeyPath path = AnalysisForm.ALL.then(name);
      pages.add(form(name, path, new AnalysisForm(path, this::reveal)::fill));
    }
    for (PageContributions.Contribution page :
        PageContributions.of("studyPage", AnalysisForm.estimators(study.text()))) {
      pages.add(
          new LazyTabFolder.Tab(
              "plug-in " + page.element().getHandleId(),
              page.name(),
              tab ->
                  page.fill(
                      tab,
                      StudyPage.class,
                      (own, body) -> own.create(body, new OpenStudyAdapter(study, body)))));
    }
    pages.add(new LazyTabFolder.Tab(SOURCE, "Source", tab -> source = new SourcePage(tab, study)));
    return pages;
  }

  private LazyTabFolder.Tab form(
      String title, KeyPath root, BiConsumer<StudyForm, Composite> contents) {
    String key = tabOf(root);
    return new LazyTabFolder.Tab(
        key,
        title,
        tab ->
            forms.put(
                key, new StudyForm(tab, study, root, path -> tabOf(path).equals(key), contents)));
  }

  private static String tabOf(KeyPath path) {
    if (path.startsWith(AnalysisForm.ALL) && path.depth() > 1) {
      return AnalysisForm.ALL.then(path.keys().get(1)).toString();
    }
    return Stream.of(StudyFormPages.DATA, StudyFormPages.STRATEGIES, StudyFormPages.WEIGHTS)
        .filter(path::startsWith)
        .map(KeyPath::last)
        .findFirst()
        .orElse(SETTINGS);
  }

  private Optional<Icon> fault(String tab) {
    Predicate<StudyCheck.Problem> here =
        problem ->
            problem.paths().isEmpty()
                ? tab.equals(problem.place().isIn(study.path()) ? SOURCE : "data")
                    && problem.isError()
                : problem.paths().stream().anyMatch(path -> tabOf(path).equals(tab));
    return study.problems().stream()
        .filter(here)
        .map(problem -> problem.finding().severity())
        .filter(severity -> severity != Finding.Severity.NOTE)
        .findFirst()
        .map(Icon::of);
  }

  /**
   * Goes to the field of a line, or to the line itself if the source is showing or no field has it.
   */
  @Override
  public void reveal(FindingLocation place) {
    List<KeyPath> paths = place.line() == 0 ? List.of() : study.text().pathsOn(place.line());
    if (paths.isEmpty() || tabs.selected().equals(SOURCE)) {
      tabs.select(SOURCE);
      requireNonNull(source).reveal(place.line());
    } else {
      reveal(paths.get(0));
    }
  }

  @Override
  public void reveal(KeyPath path) {
    tabs.select(tabOf(path));
    Optional.ofNullable(forms.get(tabs.selected())).ifPresent(form -> form.reveal(path));
  }

  @Override
  public void focus() {
    tabs.focus();
  }

  @Override
  public boolean isDirty() {
    return study.isDirty();
  }

  @Override
  public boolean save() {
    return study.save();
  }

  @Override
  public boolean canUndo() {
    return study.canUndo();
  }

  @Override
  public boolean canRedo() {
    return study.canRedo();
  }

  @Override
  public void undo() {
    study.undo();
  }

  @Override
  public void redo() {
    study.redo();
  }
}
