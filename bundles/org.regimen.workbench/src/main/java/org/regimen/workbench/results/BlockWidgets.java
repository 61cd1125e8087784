package org.regimen.workbench.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.ToolBar;
import org.regimen.data.file.AtomicFile;
import org.regimen.report.figure.Chart;
import org.regimen.report.page.ReportBlock;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ClipboardCells;
import org.regimen.workbench.ui.FileDialogs;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.TextTable;
import org.regimen.workbench.ui.Widgets;

/** Renders a report's blocks as SWT widgets. Dialogs that save a figure start in {@code folder}. */
record BlockWidgets(Composite body, Path folder) {
  private static final int ROWS_SHOWN = 16;
  private static final int LONG_TEXT = 70;
  private static final double ZOOM_STEP = 1.5;

  void add(ReportBlock block) {
    if (block instanceof ReportBlock.TextBlock words) {
      words(words);
    } else if (block instanceof ReportBlock.ListBlock list) {
      IntStream.range(0, list.items().size())
          .forEach(i -> text((list.numbered() ? (i + 1) + ". " : "\u2022 ") + list.items().get(i)));
    } else if (block instanceof ReportBlock.TableBlock table) {
      table(table);
    } else if (block instanceof ReportBlock.Figure figure) {
      figure(figure);
    }
  }

  private void words(ReportBlock.TextBlock words) {
    switch (words.style()) {
      case "section", "heading" -> {
        Label heading = Widgets.heading(body, words.text(), 2);
        heading.setForeground(TextColour.ACCENT.colour());
        ((GridData) heading.getLayoutData()).verticalIndent =
            body.getChildren().length > 1 ? 14 : 0;
      }
      case "lead" -> Widgets.heading(body, words.text(), 2);
      case "verbatim" -> text(words.text()).setFont(JFaceResources.getTextFont());
      case "warning" -> text(words.text()).setForeground(TextColour.WARNING.colour());
      case "aside" -> text(words.text()).setForeground(TextColour.QUIET.colour());
      default -> text(words.text());
    }
  }

  /** Adds a paragraph with a Copy command in its context menu. */
  private Label text(String text) {
    Label label = Widgets.paragraph(body, text);
    Menu menu = new Menu(label);
    MenuItem copy = new MenuItem(menu, SWT.PUSH);
    copy.setText("Copy");
    copy.addListener(SWT.Selection, event -> ClipboardCells.copy(text));
    label.setMenu(menu);
    return label;
  }

  private ToolBar captioned(String caption) {
    Composite head = Widgets.box(body, 2, 0);
    ((GridData) head.getLayoutData()).verticalIndent = 6;
    Widgets.heading(head, caption, 0);
    return Widgets.tools(head);
  }

  private void table(ReportBlock.TableBlock block) {
    Widgets.tool(
        captioned(block.caption()),
        Icon.COPY,
        "Copy",
        "Copy this table, as rounded here. " + block.file() + " has every digit.",
        () -> ClipboardCells.copy(Stream.concat(Stream.of(block.header()), block.rows().stream())));
    if (block.header().size() <= 2
        && block.rows().size() <= 2 * ROWS_SHOWN
        && block.rows().stream()
            .flatMap(List::stream)
            .anyMatch(cell -> cell.length() > LONG_TEXT)) {
      prose(block);
      return;
    }
    TextTable view =
        new TextTable(
            body, block.rows().size() <= ROWS_SHOWN ? SWT.NO_SCROLL | SWT.H_SCROLL : SWT.NONE);
    view.show(block.header(), block.rows(), block::isNumeric);
    Table table = Widgets.named(view.control(), block.caption());
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(
            100,
            table.getHeaderHeight()
                + table.getItemHeight() * Math.min(ROWS_SHOWN, block.rows().size())
                + 6)
        .applyTo(table);
  }

  /** Shows a table with long texts as a grid of labels, which can wrap. */
  private void prose(ReportBlock.TableBlock block) {
    Composite grid = Widgets.box(body, block.header().size(), 0);
    for (List<String> row :
        Stream.concat(Stream.of(block.header()), block.rows().stream()).toList()) {
      for (int j = 0; j < row.size(); j++) {
        int column = j;
        Label cell =
            row.equals(block.header())
                ? Widgets.secondaryText(grid, row.get(j))
                : Widgets.paragraph(grid, row.get(j));
        boolean wide =
            block.rows().stream().anyMatch(other -> other.get(column).length() > LONG_TEXT);
        GridDataFactory.fillDefaults()
            .grab(wide, false)
            .hint(wide ? 100 : 240, SWT.DEFAULT)
            .applyTo(cell);
      }
    }
  }

  private void figure(ReportBlock.Figure figure) {
    ToolBar bar = captioned("");
    FigureCanvas canvas =
        Widgets.named(
            Widgets.fillHorizontally(new FigureCanvas(body, figure.chart())), figure.name());
    String[] sentences = figure.caption().split("(?<=\\.) ", 2);
    ((Label) bar.getParent().getChildren()[0]).setText(Widgets.escapeMnemonics(sentences[0]));
    if (sentences.length > 1) {
      Widgets.secondaryText(body, sentences[1]);
    }
    Widgets.tool(
        bar,
        Icon.ZOOM_IN,
        "",
        "Magnify, and then drag to move. Or drag across curves to see that stretch alone.",
        () -> canvas.magnify(ZOOM_STEP));
    Widgets.tool(bar, Icon.ZOOM_OUT, "", "Magnify less", () -> canvas.magnify(1 / ZOOM_STEP));
    Widgets.tool(bar, Icon.FIT, "", "Show the whole figure", canvas::reset);
    Widgets.tool(
        bar,
        Icon.SAVE,
        "Figure...",
        "Save the figure as PNG, PDF or SVG",
        () -> saveFigure(figure, canvas.chart()));
    Widgets.tool(
        bar,
        Icon.SAVE,
        "Numbers...",
        "Save the figure's numbers as CSV",
        () -> saveNumbers(figure, canvas.chart()));
  }

  private void saveFigure(ReportBlock.Figure figure, Chart chart) throws IOException {
    Optional<Path> file =
        FileDialogs.chooseToSave(
            "Save the figure",
            folder.resolve(figure.slug() + ".png"),
            Stream.of("png", "pdf", "svg")
                .map(
                    format ->
                        new FileDialogs.Filter(
                            format.toUpperCase(Locale.ROOT), List.of("." + format)))
                .toArray(FileDialogs.Filter[]::new));
    if (file.isPresent()) {
      String format = file.get().toString().replaceAll("(?s).*\\.", "").toLowerCase(Locale.ROOT);
      byte[] bytes = BackgroundWorker.await(() -> chart.draw().bytes(format, figure.caption()));
      AtomicFile.write(file.get(), out -> out.write(bytes));
    }
  }

  private void saveNumbers(ReportBlock.Figure figure, Chart chart) throws IOException {
    Optional<Path> file =
        FileDialogs.chooseToSave(
            "Save the figure's numbers",
            folder.resolve(figure.slug() + ".csv"),
            new FileDialogs.Filter("CSV", List.of(".csv")));
    if (file.isPresent()) {
      String text = ClipboardCells.delimited(',', chart.numbers().stream());
      AtomicFile.write(file.get(), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
  }
}
