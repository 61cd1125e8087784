package org.regimen.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.handlers.IHandlerService;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.StudyRuns;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.results.CompareDialog;
import org.regimen.workbench.start.NewStudyWizard;
import org.regimen.workbench.start.PluginsDialog;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Widgets;

/**
 * Builds the menu bar and keeps its actions enabled or disabled. Shortcuts are bound in plugin.xml.
 */
final class ApplicationActionBarAdvisor extends ActionBarAdvisor {
  private static final String SHORTCUTS =
      """
      Ctrl+N\tNew study
      Ctrl+O\tOpen a study or a data file
      Ctrl+S\tSave
      Ctrl+W\tClose the tab
      Ctrl+R\tRun the study
      Ctrl+.\tCancel the run
      Ctrl+Z\tUndo
      Ctrl+Y\tRedo
      Ctrl+F\tFind in the data

      Ctrl+Space completes a column or a function in a formula.
      Ctrl+Page Up and Ctrl+Page Down turn the pages.
      F2 edits a cell, and Delete empties the selected ones.
      F12 goes back to the editor.""";

  private final List<Runnable> updates = new ArrayList<>();

  ApplicationActionBarAdvisor(IActionBarConfigurer bars) {
    super(bars);
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    List.of(file(), edit(), study(), help()).forEach(bar::add);
    WorkbenchModel.get().changes().add(() -> updates.forEach(Runnable::run));
  }

  private MenuManager file() {
    return menu(
        "&File",
        List.of(
            List.of(
                alwaysEnabled("new", "&New Study...", NewStudyWizard::open),
                alwaysEnabled("open", "&Open...", PaneEditors::choose),
                alwaysEnabled("start", "S&tart Page", () -> PaneEditors.open(PaneInput.start()))),
            List.of(
                onPane("save", "&Save", Pane::isDirty, pane -> pane.save()),
                onPane(
                    "close",
                    "&Close",
                    pane -> true,
                    pane ->
                        PaneEditors.page()
                            .closeEditor(PaneEditors.page().getActiveEditor(), true))),
            List.of(
                alwaysEnabled(
                    "plugins", "&Plug-ins...", () -> new PluginsDialog(Widgets.shell()).open())),
            List.of(alwaysEnabled("quit", "&Quit", () -> PlatformUI.getWorkbench().close()))));
  }

  private MenuManager edit() {
    return menu(
        "&Edit",
        List.of(
            List.of(
                onPane("undo", "&Undo", Pane::canUndo, Pane::undo),
                onPane("redo", "&Redo", Pane::canRedo, Pane::redo)),
            List.of(
                platformAction("cut", "Cu&t"),
                platformAction("copy", "&Copy"),
                platformAction("paste", "&Paste"),
                platformAction("selectAll", "Select &All")),
            List.of(onPane("find", "&Find", Pane::canFind, Pane::find))));
  }

  private MenuManager study() {
    return menu(
        "&Study",
        List.of(
            List.of(
                onStudy(
                    "run",
                    "&Run",
                    study -> study.run().isEmpty(),
                    ApplicationActionBarAdvisor::run),
                onStudy(
                    "cancel", "&Cancel Run", study -> study.run().isPresent(), StudyModel::cancel)),
            List.of(
                onStudy(
                    "compare",
                    "Compare &Two Runs...",
                    study -> true,
                    study -> CompareDialog.open(study, Optional.empty())))));
  }

  private MenuManager help() {
    String keys =
        Platform.getOS().equals(Platform.OS_MACOSX)
            ? SHORTCUTS.replaceAll("Ctrl(\\+.\t)", "Cmd$1")
            : SHORTCUTS;
    String about =
        "Regimen "
            + WorkbenchModel.get().installed().version()
            + "\nA workbench for causal survival analysis, under the Apache License 2.0.";
    return menu(
        "&Help",
        List.of(
            List.of(
                alwaysEnabled(
                    "shortcuts",
                    "&Keyboard Shortcuts",
                    () ->
                        MessageDialog.openInformation(Widgets.shell(), "Keyboard shortcuts", keys)),
                alwaysEnabled(
                    "about",
                    "&About Regimen",
                    () ->
                        MessageDialog.openInformation(Widgets.shell(), "About Regimen", about)))));
  }

  /** Runs a study, first bringing its editor to the front because the progress is shown there. */
  private static void run(StudyModel study) {
    PaneEditors.open(PaneInput.of(study));
    StudyRuns.start(study);
  }

  private static MenuManager menu(String title, List<List<IAction>> groups) {
    MenuManager menu = new MenuManager(title, "org.regimen.workbench." + title.substring(1));
    for (List<IAction> group : groups) {
      menu.add(new Separator());
      group.forEach(menu::add);
    }
    return menu;
  }

  private IAction onPane(String id, String text, Predicate<Pane> enabled, Consumer<Pane> work) {
    return command(
        id,
        text,
        () -> PaneEditors.active().filter(enabled).isPresent(),
        () -> PaneEditors.active().ifPresent(work));
  }

  private IAction onStudy(
      String id, String text, Predicate<StudyModel> enabled, Consumer<StudyModel> work) {
    return command(
        id,
        text,
        () -> PaneEditors.activeStudy().filter(enabled).isPresent(),
        () -> PaneEditors.activeStudy().ifPresent(work));
  }

  private IAction alwaysEnabled(String id, String text, ErrorDialogs.UserAction work) {
    return command(id, text, () -> true, work);
  }

  private IAction command(
      String id, String text, BooleanSupplier enabled, ErrorDialogs.UserAction work) {
    IAction action = action("org.regimen.workbench." + id, text, work);
    action.setId(action.getActionDefinitionId());
    register(action);
    updates.add(() -> action.setEnabled(enabled.getAsBoolean()));
    return action;
  }

  /** An item for one of Eclipse's own commands, which act on the widget that has the focus. */
  private static IAction platformAction(String id, String text) {
    String command = "org.eclipse.ui.edit." + id;
    return action(
        command,
        text,
        () -> {
          try {
            PlatformUI.getWorkbench()
                .getService(IHandlerService.class)
                .executeCommand(command, null);
          } catch (CommandException nothingToActOn) {
            Display.getCurrent().beep();
          }
        });
  }

  private static IAction action(String command, String text, ErrorDialogs.UserAction work) {
    Action action =
        new Action(text) {
          @Override
          public void run() {
            ErrorDialogs.runOrShowError(work);
          }
        };
    action.setActionDefinitionId(command);
    return action;
  }
}
