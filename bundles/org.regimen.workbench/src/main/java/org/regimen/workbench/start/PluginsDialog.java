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
import org.regimen.plugins.Plugins;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Choosers;
import org.regimen.workbench.ui.Scroller;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/** Lists, installs and removes plug-ins, as {@code regimen plugin} does. */
public final class PluginsDialog extends Dialog {
  private final Plugins plugins = Desk.get().plugins();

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
    Composite area = Ui.fill(Ui.box(parent, 1, 14));
    Ui.paragraph(
        area,
        "A plug-in adds methods or file formats. It is a program that runs with your rights, so install only one that you trust.");
    Composite list = Ui.box(area, 1, 0);
    GridDataFactory.fillDefaults().grab(true, true).hint(640, 260).applyTo(list);
    Scroller page = new Scroller(list);
    Composite row = Ui.box(area, 3, 0);
    Text jar = Ui.named(Ui.wide(new Text(row, SWT.BORDER)), "jar");
    jar.setMessage("the plug-in's .jar file");
    Ui.button(
        row,
        "Browse...",
        () ->
            Choosers.existing("Choose a plug-in", new Choosers.Filter("Plug-ins", List.of(".jar")))
                .ifPresent(file -> jar.setText(file.toString())));
    Button install =
        Ui.button(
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

  private void fill(Scroller page) {
    page.refill(
        body -> {
          Ui.aside(
              body,
              (plugins.list().isEmpty() ? "None is installed in " : "Installed in ")
                  + plugins.folder());
          for (Plugin plugin : plugins.list()) {
            Composite row = Ui.box(body, 2, 0);
            Ui.heading(row, plugin.id() + " " + plugin.version(), 0);
            Ui.button(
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
                        Ui.paragraph(body, fault.what() + " " + fault.remedy())
                            .setForeground(Tone.ERROR.colour()),
                    () ->
                        Ui.aside(
                            body,
                            offers.isEmpty()
                                ? "It adds no method or format."
                                : "It adds " + offers + "."));
          }
        });
  }

  private void change(Scroller page, Background.Task<Plugin> work) throws IOException {
    if (Desk.get().studies().stream().anyMatch(study -> study.run().isPresent())) {
      throw new InputException(
          "Plug-ins", "They cannot be changed while a study runs.", "Wait for it, or cancel it.");
    }
    try {
      Background.await(work);
    } finally {
      Desk.get().studies().forEach(StudyModel::recheck);
      Desk.get().files().fire();
      Ui.later(page.body(), () -> fill(page));
    }
  }
}
