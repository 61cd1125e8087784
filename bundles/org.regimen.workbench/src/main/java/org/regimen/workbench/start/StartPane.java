package org.regimen.workbench.start;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.regimen.plugins.Plugin;
import org.regimen.workbench.model.Pane;
import org.regimen.workbench.model.PaneEditors;
import org.regimen.workbench.model.RecentStudies;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.ScrolledPage;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** The start page: a new study, the recent ones, and the examples. */
public final class StartPane implements Pane {
  private final ScrolledPage page;
  private List<Object> shown = List.of();

  public StartPane(Composite parent) {
    page = new ScrolledPage(parent);
    update();
    WorkbenchModel.get().fileChanges().add(parent, () -> Widgets.asyncExec(parent, this::update));
  }

  private void update() {
    List<Path> recent = RecentStudies.list();
    List<Plugin> failed = WorkbenchModel.get().installed().failed();
    if (!shown.equals(List.of(recent, failed))) {
      shown = List.of(recent, failed);
      page.refill(body -> fill(Widgets.box(body, 1, 16), recent, failed));
    }
  }

  private static void fill(Composite body, List<Path> recent, List<Plugin> failed) {
    Widgets.heading(body, "Regimen", 14).setForeground(TextColour.ACCENT.colour());
    Widgets.paragraph(
        body,
        "What would the risk be if everyone followed this rule for treatment? Describe your cohort once, estimate it by several g-methods, and see whether they agree.");
    failed.forEach(
        plugin ->
            plugin
                .failure()
                .ifPresent(
                    fault ->
                        Widgets.paragraph(
                                body,
                                "The plug-in "
                                    + plugin.id()
                                    + " is left out. "
                                    + fault.what()
                                    + " "
                                    + fault.remedy())
                            .setForeground(TextColour.WARNING.colour())));
    Composite buttons = Widgets.box(body, 2, 0);
    ((GridLayout) buttons.getLayout()).marginHeight = 14;
    Widgets.button(buttons, "New study from a data file...", NewStudyWizard::open)
        .setImage(Icon.ADD.image());
    Widgets.button(buttons, "Open a study...", PaneEditors::choose).setImage(Icon.FOLDER.image());
    Composite columns = Widgets.box(body, 2, 0);
    ((GridLayout) columns.getLayout()).makeColumnsEqualWidth = true;
    Composite studies =
        column(columns, "Recent studies", recent.isEmpty() ? "None yet." : "The latest first.");
    recent.forEach(
        study ->
            entry(
                studies,
                String.valueOf(study.getFileName()),
                String.valueOf(study.getParent()),
                () -> PaneEditors.openFile(study)));
    Composite examples =
        column(
            columns,
            "Examples",
            "Simulated cohorts. Each opens as a copy, in \u201CRegimen examples\u201D in your home folder.");
    BundledExample.all()
        .forEach(
            example ->
                entry(
                    examples,
                    example.title(),
                    example.methods(),
                    () -> PaneEditors.openFile(example.copy())));
  }

  private static Composite column(Composite parent, String title, String note) {
    Composite column = Widgets.box(parent, 1, 0);
    ((GridData) column.getLayoutData()).verticalAlignment = SWT.TOP;
    ((GridLayout) column.getLayout()).verticalSpacing = 1;
    Widgets.heading(column, title, 2);
    Widgets.secondaryText(column, note);
    return column;
  }

  private static void entry(
      Composite column, String name, String note, ErrorDialogs.UserAction open) {
    GridDataFactory.swtDefaults().indent(0, 9).applyTo(Widgets.link(column, name, open));
    Widgets.secondaryText(column, note);
  }

  @Override
  public void focus() {
    page.body().setFocus();
  }
}
