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
import org.regimen.report.Block;
import org.regimen.report.figure.Chart;
import org.regimen.workbench.ui.Background;
import org.regimen.workbench.ui.Choosers;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.TabText;
import org.regimen.workbench.ui.TextTable;
import org.regimen.workbench.ui.Tone;
import org.regimen.workbench.ui.Ui;

/** Renders a report's blocks as SWT widgets. Dialogs that save a figure start in {@code folder}. */
record BlockViews(Composite body, Path folder) {
  private static final int ROWS_SHOWN = 16;
  private static final int LONG_TEXT = 70;
  private static final double ZOOM_STEP = 1.5;

  void add(Block block) {
    if (block instanceof Block.Words words) {
      words(words);
    } else if (block instanceof Block.Items list) {
      IntStream.range(0, list.items().size())
          .forEach(i -> text((list.numbered() ? (i + 1) + ". " : "\u2022 ") + list.items().get(i)));
    } else if (block instanceof Block.Tabulation table) {
      table(table);
    } else if (block instanceof Block.Figure figure) {
      figure(figure);
    }
  }

  private void words(Block.Words words) {
    switch (words.style()) {
      case "section", "heading" -> {
        Label heading = Ui.heading(body, words.text(), 2);
        heading.setForeground(Tone.ACCENT.colour());
        ((GridData) heading.getLayoutData()).verticalIndent =
            body.getChildren().length > 1 ? 14 : 0;
      }
      case "lead" -> Ui.heading(body, words.text(), 2);
      case "verbatim" -> text(words.text()).setFont(JFaceResources.getTextFont());
      case "warning" -> text(words.text()).setForeground(Tone.WARNING.colour());
      case "aside" -> text(words.text()).setForeground(Tone.QUIET.colour());
      default -> text(words.text());
    }
  }

  /** Adds a paragraph with a Copy command in its context menu. */
  private Label text(String text) {
    Label label = Ui.paragraph(body, text);
    Menu menu = new Menu(label);
    MenuItem copy = new MenuItem(menu, SWT.PUSH);
    copy.setText("Copy");
    copy.addListener(SWT.Selection, event -> TabText.copy(text));
    label.setMenu(menu);
    return label;
  }

  private ToolBar captioned(String caption) {
    Composite head = Ui.box(body, 2, 0);
    ((GridData) head.getLayoutData()).verticalIndent = 6;
    Ui.heading(head, caption, 0);
    return Ui.tools(head);
  }

  private void table(Block.Tabulation block) {
    Ui.tool(
        captioned(block.caption()),
        Icon.COPY,
        "Copy",
        "Copy this table, as rounded here. " + block.file() + " has every digit.",
        () -> TabText.copy(Stream.concat(Stream.of(block.header()), block.rows().stream())));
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
    Table table = Ui.named(view.control(), block.caption());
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
  private void prose(Block.Tabulation block) {
    Composite grid = Ui.box(body, block.header().size(), 0);
    for (List<String> row :
        Stream.concat(Stream.of(block.header()), block.rows().stream()).toList()) {
      for (int j = 0; j < row.size(); j++) {
        int column = j;
        Label cell =
            row.equals(block.header())
                ? Ui.aside(grid, row.get(j))
                : Ui.paragraph(grid, row.get(j));
        boolean wide =
            block.rows().stream().anyMatch(other -> other.get(column).length() > LONG_TEXT);
        GridDataFactory.fillDefaults()
            .grab(wide, false)
            .hint(wide ? 100 : 240, SWT.DEFAULT)
            .applyTo(cell);
      }
    }
  }

  private void figure(Block.Figure figure) {
    ToolBar bar = captioned("");
    FigureCanvas canvas = Ui.named(Ui.wide(new FigureCanvas(body, figure.chart())), figure.name());
    String[] sentences = figure.caption().split("(?<=\\.) ", 2);
    ((Label) bar.getParent().getChildren()[0]).setText(Ui.literal(sentences[0]));
    if (sentences.length > 1) {
      Ui.aside(body, sentences[1]);
    }
    Ui.tool(
        bar,
        Icon.ZOOM_IN,
        "",
        "Magnify, and then drag to move. Or drag across curves to see that stretch alone.",
        () -> canvas.magnify(ZOOM_STEP));
    Ui.tool(bar, Icon.ZOOM_OUT, "", "Magnify less", () -> canvas.magnify(1 / ZOOM_STEP));
    Ui.tool(bar, Icon.FIT, "", "Show the whole figure", canvas::reset);
    Ui.tool(
        bar,
        Icon.SAVE,
        "Figure...",
        "Save the figure as PNG, PDF or SVG",
        () -> saveFigure(figure, canvas.chart()));
    Ui.tool(
        bar,
        Icon.SAVE,
        "Numbers...",
        "Save the figure's numbers as CSV",
        () -> saveNumbers(figure, canvas.chart()));
  }

  private void saveFigure(Block.Figure figure, Chart chart) throws IOException {
    Optional<Path> file =
        Choosers.fresh(
            "Save the figure",
            folder.resolve(figure.slug() + ".png"),
            Stream.of("png", "pdf", "svg")
                .map(
                    format ->
                        new Choosers.Filter(format.toUpperCase(Locale.ROOT), List.of("." + format)))
                .toArray(Choosers.Filter[]::new));
    if (file.isPresent()) {
      String format = file.get().toString().replaceAll("(?s).*\\.", "").toLowerCase(Locale.ROOT);
      byte[] bytes = Background.await(() -> chart.draw().bytes(format, figure.caption()));
      AtomicFile.write(file.get(), out -> out.write(bytes));
    }
  }

  private void saveNumbers(Block.Figure figure, Chart chart) throws IOException {
    Optional<Path> file =
        Choosers.fresh(
            "Save the figure's numbers",
            folder.resolve(figure.slug() + ".csv"),
            new Choosers.Filter("CSV", List.of(".csv")));
    if (file.isPresent()) {
      String text = TabText.delimited(',', chart.numbers().stream());
      AtomicFile.write(file.get(), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
  }
}
