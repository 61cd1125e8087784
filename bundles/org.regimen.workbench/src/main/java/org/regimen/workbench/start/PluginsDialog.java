package org.regimen.workbench.start;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.plugins.Plugin;
import org.regimen.plugins.PluginManager;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.FileDialogs;
import org.regimen.workbench.ui.ScrolledPage;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** Lists, installs and removes plug-ins, as {@code regimen plugin} does. */
public final class PluginsDialog extends Dialog {
  private final PluginManager plugins = WorkbenchModel.get().plugins();

  public PluginsDialog(@Nullable Shell parent) {
    super(parent);
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Plug-ins");
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CLOSE_LABEL, false);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = Widgets.fill(Widgets.box(parent, 1, 14));
    Widgets.paragraph(
        area,
        "A plug-in adds methods or file formats. It is a program that runs with your rights, so install only one that you trust.");
    Composite list = Widgets.box(area, 1, 0);
    GridDataFactory.fillDefaults().grab(true, true).hint(640, 260).applyTo(list);
    ScrolledPage page = new ScrolledPage(list);
    Composite row = Widgets.box(area, 3, 0);
    Text jar = Widgets.named(Widgets.fillHorizontally(new Text(row, SWT.BORDER)), "jar");
    jar.setMessage("the plug-in's .jar file");
    Widgets.button(
        row,
        "Browse...",
        () ->
            FileDialogs.chooseToOpen(
                    "Choose a plug-in", new FileDialogs.Filter("Plug-ins", List.of(".jar")))
                .ifPresent(file -> jar.setText(file.toString())));
    Button install =
        Widgets.button(
            row,
            "Install",
            () -> {
              Path file = Path.of(jar.getText().strip());
              change(page, () -> plugins.install(file));
              jar.setText("");
            });
    install.setEnabled(false);
    jar.addListener(SWT.Modify, event -> install.setEnabled(!jar.getText().isBlank()));
    fill(page);
    return area;
  }

  private void fill(ScrolledPage page) {
    page.refill(
        body -> {
          Widgets.secondaryText(
              body,
              (plugins.list().isEmpty() ? "None is installed in " : "Installed in ")
                  + plugins.folder());
          for (Plugin plugin : plugins.list()) {
            Composite row = Widgets.box(body, 2, 0);
            Widgets.heading(row, plugin.id() + " " + plugin.version(), 0);
            Widgets.button(
                row,
                "Remove",
                () ->
                    change(
                        page, () -> plugins.remove(String.valueOf(plugin.file().getFileName()))));
            String offers =
                Stream.concat(plugin.estimators().stream(), plugin.extensions().stream())
                    .collect(Collectors.joining(", "));
            plugin
                .failure()
                .ifPresentOrElse(
                    fault ->
                        Widgets.paragraph(body, fault.what() + " " + fault.remedy())
                            .setForeground(TextColour.ERROR.colour()),
                    () ->
                        Widgets.secondaryText(
                            body,
                            offers.isEmpty()
                                ? "It adds no method or format."
                                : "It adds " + offers + "."));
          }
        });
  }

  private void change(ScrolledPage page, BackgroundWorker.Task<Plugin> work) throws IOException {
    if (WorkbenchModel.get().studies().stream().anyMatch(study -> study.run().isPresent())) {
      throw new InputException(
          "Plug-ins", "They cannot be changed while a study runs.", "Wait for it, or cancel it.");
    }
    try {
      BackgroundWorker.await(work);
    } finally {
      WorkbenchModel.get().studies().forEach(StudyModel::recheck);
      WorkbenchModel.get().fileChanges().fire();
      Widgets.asyncExec(page.body(), () -> fill(page));
    }
  }
}
