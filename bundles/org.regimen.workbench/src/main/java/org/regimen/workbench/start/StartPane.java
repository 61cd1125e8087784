package org.regimen.workbench.start;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.regimen.plugins.Plugin;
import org.regimen.workbench.model.Desk;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.Panes;
import org.regimen.workbench.model.Recent;
import org.regimen.workbench.ui.Faults;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.Scroller;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/** The start page: a new study, the recent ones, and the examples. */
public final class StartPane implements Pane {
  private final Scroller page;
  private List<Object> shown = List.of();

  public StartPane(Composite parent) {
    page = new Scroller(parent);
    update();
    Desk.get().files().add(parent, () -> Ui.later(parent, this::update));
  }

  private void update() {
    List<Path> recent = Recent.list();
    List<Plugin> failed = Desk.get().installed().failed();
    if (!shown.equals(List.of(recent, failed))) {
      shown = List.of(recent, failed);
      page.refill(body -> fill(Ui.box(body, 1, 16), recent, failed));
    }
  }

  private static void fill(Composite body, List<Path> recent, List<Plugin> failed) {
    Ui.heading(body, "Regimen", 14).setForeground(Tone.ACCENT.colour());
    Ui.paragraph(
        body,
        "What would the risk be if everyone followed this rule for treatment? Describe your cohort once, estimate it by several g-methods, and see whether they agree.");
    failed.forEach(
        plugin ->
            plugin
                .failure()
                .ifPresent(
                    fault ->
                        Ui.paragraph(
                                body,
                                "The plug-in "
                                    + plugin.id()
                                    + " is left out. "
                                    + fault.what()
                                    + " "
                                    + fault.remedy())
                            .setForeground(Tone.WARNING.colour())));
    Composite buttons = Ui.box(body, 2, 0);
    ((GridLayout) buttons.getLayout()).marginHeight = 14;
    Ui.button(buttons, "New study from a data file...", NewStudyWizard::open)
        .setImage(Icon.ADD.image());
    Ui.button(buttons, "Open a study...", Panes::choose).setImage(Icon.FOLDER.image());
    Composite columns = Ui.box(body, 2, 0);
    ((GridLayout) columns.getLayout()).makeColumnsEqualWidth = true;
    Composite studies =
        column(columns, "Recent studies", recent.isEmpty() ? "None yet." : "The latest first.");
    recent.forEach(
        study ->
            entry(
                studies,
                String.valueOf(study.getFileName()),
                String.valueOf(study.getParent()),
                () -> Panes.openFile(study)));
    Composite examples =
        column(
            columns,
            "Examples",
            "Simulated cohorts. Each opens as a copy, in \u201CRegimen examples\u201D in your home folder.");
    Example.all()
        .forEach(
            example ->
                entry(
                    examples,
                    example.title(),
                    example.methods(),
                    () -> Panes.openFile(example.copy())));
  }

  private static Composite column(Composite parent, String title, String note) {
    Composite column = Ui.box(parent, 1, 0);
    ((GridData) column.getLayoutData()).verticalAlignment = SWT.TOP;
    ((GridLayout) column.getLayout()).verticalSpacing = 1;
    Ui.heading(column, title, 2);
    Ui.aside(column, note);
    return column;
  }

  private static void entry(Composite column, String name, String note, Faults.Work open) {
    GridDataFactory.swtDefaults().indent(0, 9).applyTo(Ui.link(column, name, open));
    Ui.aside(column, note);
  }

  @Override
  public void focus() {
    page.body().setFocus();
  }
}
