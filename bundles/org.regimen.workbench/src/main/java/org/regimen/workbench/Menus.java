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
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneInput;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.Runs;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.results.CompareDialog;
import org.regimen.workbench.start.NewStudyWizard;
import org.regimen.workbench.start.PluginsDialog;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Ui;

/**
 * Builds the menu bar and keeps its actions enabled or disabled. Shortcuts are bound in plugin.xml.
 */
final class Menus extends ActionBarAdvisor {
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

  Menus(IActionBarConfigurer bars) {
    super(bars);
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    List.of(file(), edit(), study(), help()).forEach(bar::add);
    Desk.get().changes().add(() -> updates.forEach(Runnable::run));
  }

  private MenuManager file() {
    return menu(
        "&File",
        List.of(
            List.of(
                always("new", "&New Study...", NewStudyWizard::open),
                always("open", "&Open...", Panes::choose),
                always("start", "S&tart Page", () -> Panes.open(PaneInput.start()))),
            List.of(
                onPane("save", "&Save", Pane::isDirty, pane -> pane.save()),
                onPane(
                    "close",
                    "&Close",
                    pane -> true,
                    pane -> Panes.page().closeEditor(Panes.page().getActiveEditor(), true))),
            List.of(always("plugins", "&Plug-ins...", () -> new PluginsDialog(Ui.shell()).open())),
            List.of(always("quit", "&Quit", () -> PlatformUI.getWorkbench().close()))));
  }

  private MenuManager edit() {
    return menu(
        "&Edit",
        List.of(
            List.of(
                onPane("undo", "&Undo", Pane::canUndo, Pane::undo),
                onPane("redo", "&Redo", Pane::canRedo, Pane::redo)),
            List.of(
                platform("cut", "Cu&t"),
                platform("copy", "&Copy"),
                platform("paste", "&Paste"),
                platform("selectAll", "Select &All")),
            List.of(onPane("find", "&Find", Pane::canFind, Pane::find))));
  }

  private MenuManager study() {
    return menu(
        "&Study",
        List.of(
            List.of(
                onStudy("run", "&Run", study -> study.run().isEmpty(), Menus::run),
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
            + Desk.get().installed().version()
            + "\nA workbench for causal survival analysis, under the Apache License 2.0.";
    return menu(
        "&Help",
        List.of(
            List.of(
                always(
                    "shortcuts",
                    "&Keyboard Shortcuts",
                    () -> MessageDialog.openInformation(Ui.shell(), "Keyboard shortcuts", keys)),
                always(
                    "about",
                    "&About Regimen",
                    () -> MessageDialog.openInformation(Ui.shell(), "About Regimen", about)))));
  }

  /** Runs a study, first bringing its editor to the front because the progress is shown there. */
  private static void run(StudyModel study) {
    Panes.open(PaneInput.of(study));
    Runs.start(study);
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
        () -> Panes.active().filter(enabled).isPresent(),
        () -> Panes.active().ifPresent(work));
  }

  private IAction onStudy(
      String id, String text, Predicate<StudyModel> enabled, Consumer<StudyModel> work) {
    return command(
        id,
        text,
        () -> Panes.activeStudy().filter(enabled).isPresent(),
        () -> Panes.activeStudy().ifPresent(work));
  }

  private IAction always(String id, String text, Faults.Work work) {
    return command(id, text, () -> true, work);
  }

  private IAction command(String id, String text, BooleanSupplier enabled, Faults.Work work) {
    IAction action = action("org.regimen.workbench." + id, text, work);
    action.setId(action.getActionDefinitionId());
    register(action);
    updates.add(() -> action.setEnabled(enabled.getAsBoolean()));
    return action;
  }

  /** An item for one of Eclipse's own commands, which act on the widget that has the focus. */
  private static IAction platform(String id, String text) {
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

  private static IAction action(String command, String text, Faults.Work work) {
    Action action =
        new Action(text) {
          @Override
          public void run() {
            Faults.guard(work);
          }
        };
    action.setActionDefinitionId(command);
    return action;
  }
}
