package org.regimen.workbench.start;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.regimen.authoring.draft.DataSource;
import org.regimen.authoring.draft.TableProfile;
import org.regimen.authoring.grid.GridFile;
import org.regimen.data.Column;
import org.regimen.data.Table;
import org.regimen.data.text.TextLayout;
import org.regimen.report.page.DisplayFormat;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.FileDialogs;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.TextTable;
import org.regimen.workbench.ui.Widgets;

/**
 * The wizard's first page: the data file, how it is written, and its first rows as they are read.
 */
final class DataFilePage extends WizardPage {
  private static final int PREVIEW_ROWS = 100;
  private static final String DETECT = "(detect)";
  private static final Map<Character, String> MARKS =
      Map.of(',', "comma", ';', "semicolon", '\t', "tab", '|', "bar", ' ', "space", '.', "point");

  private final Map<String, String> keys = new HashMap<>();
  private Optional<Preview> preview = Optional.empty();

  /** A file that could be read, and the roles guessed for it. */
  record Preview(
      DataSource source, Table table, TableProfile guess, String layout, List<String> sheets) {}

  DataFilePage() {
    super("file", "Choose the data", null);
    setDescription("A file with one row for each subject, or one for each subject and period.");
    setPageComplete(false);
  }

  Optional<Preview> preview() {
    return preview;
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = Widgets.grid(new Composite(parent, SWT.NONE), 1, 10);
    setControl(page);
    Composite row = Widgets.box(page, 3, 0);
    Widgets.label(row, "Data file");
    Text path = Widgets.named(Widgets.fillHorizontally(new Text(row, SWT.BORDER)), "data file");
    Widgets.button(
        row,
        "Browse...",
        () ->
            FileDialogs.chooseToOpen("Choose the data file", WorkbenchModel.get().dataFilter())
                .ifPresent(file -> path.setText(file.toString())));
    Composite settings = Widgets.box(page, 8, 0);
    Label layout =
        Widgets.named(
            Widgets.secondaryText(
                page,
                "Regimen reads "
                    + String.join(
                        " ",
                        WorkbenchModel.get().dataFilter().endings().stream()
                            .filter(ending -> !ending.endsWith(".gz"))
                            .toList())),
            "layout");
    TextTable rows = new TextTable(page, SWT.NONE);
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(780, 300)
        .applyTo(Widgets.named(rows.control(), "preview"));
    BackgroundWorker reader = BackgroundWorker.of(page, "Reading data");
    List<Combo> sheet = new ArrayList<>();
    Runnable read = () -> read(path.getText().strip(), reader, layout, rows, sheet.get(0));
    setting(settings, "encoding", List.of("UTF-8", "windows-1252", "ISO-8859-2", "UTF-16LE"), read);
    setting(settings, "separator", List.of("comma", "semicolon", "tab", "space"), read);
    setting(settings, "decimal", List.of("point", "comma"), read);
    sheet.add(setting(settings, "sheet", List.of(), read));
    path.addListener(SWT.Modify, event -> read.run());
  }

  private Combo setting(Composite parent, String key, List<String> values, Runnable read) {
    Widgets.label(parent, DisplayFormat.heading(key));
    Combo combo =
        Widgets.named(
            Widgets.fillHorizontally(
                Widgets.combo(
                    parent,
                    SWT.DROP_DOWN,
                    Stream.concat(Stream.of(DETECT), values.stream()).toList())),
            key);
    ((GridData) combo.getLayoutData()).widthHint = 90;
    combo.select(0);

    combo.addListener(
        SWT.Modify,
        event -> {
          keys.put(key, combo.getText().equals(DETECT) ? "" : combo.getText().strip());
          read.run();
        });
    return combo;
  }

  private void read(
      String name, BackgroundWorker reader, Label layout, TextTable rows, Combo sheet) {
    preview = Optional.empty();
    setPageComplete(false);
    setErrorMessage(null);
    reader.discardResult();
    rows.show(List.of(), List.of(), column -> false);
    File file =
        new File(
            name.replaceFirst(
                "^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))));
    Widgets.setMessage(
        layout, file.isFile() ? "Reading..." : "There is no such file.", TextColour.QUIET);
    if (file.isFile()) {
      DataSource source = new DataSource(file.toPath().toAbsolutePath(), keys);
      reader.run(
          () -> preview(source),
          found -> {
            preview = Optional.of(found);
            List<Column> columns = found.table().columns().stream().limit(PREVIEW_ROWS).toList();
            rows.show(
                columns.stream().map(Column::name).toList(),
                IntStream.range(0, Math.min(PREVIEW_ROWS, found.table().rowCount()))
                    .mapToObj(row -> columns.stream().map(column -> column.text(row)).toList())
                    .toList(),
                j -> !columns.get(j).isText());
            if (!found
                .sheets()
                .equals(List.of(sheet.getItems()).subList(1, sheet.getItemCount()))) {
              IntStream.range(1, sheet.getItemCount()).forEach(unused -> sheet.remove(1));
              found.sheets().forEach(sheet::add);
            }
            say(layout, found.layout(), TextColour.ACCENT);
            setPageComplete(true);
          },
          failure -> say(layout, ErrorDialogs.explain(failure), TextColour.ERROR));
    }
  }

  private static void say(Label label, String text, TextColour tone) {
    Widgets.setMessage(label, text, tone);
    label.getParent().layout();
  }

  private static Preview preview(DataSource source) throws IOException {
    Table table = source.read(WorkbenchModel.get().cachingReaders());
    String size =
        String.format(
            Locale.ROOT, "%,d rows and %,d columns", table.rowCount(), table.columns().size());
    if (GridFile.isText(source.file())) {
      TextLayout text = TextLayout.detect(source.file(), source.settings());
      size +=
          ". Encoding: "
              + text.charset()
              + ". Separator: "
              + MARKS.getOrDefault(text.separator(), String.valueOf(text.separator()))
              + ". Decimal mark: "
              + MARKS.get(text.decimalMark())
              + ". Header on line "
              + text.headerLine();
    }
    return new Preview(
        source,
        table,
        TableProfile.withGuessedRoles(table, Map.of()),
        size + ". " + (GridFile.isText(source.file()) ? "" : String.join(" ", table.notes())),
        source.sheets(WorkbenchModel.get().cachingReaders()));
  }
}
