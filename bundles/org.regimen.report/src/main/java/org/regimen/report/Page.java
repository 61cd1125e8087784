package org.regimen.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.data.Numbers;
import org.regimen.data.Rows;
import org.regimen.report.figure.Drawing;
import org.regimen.report.figure.Markup;

/** The report as it is written. All text passes through here to be escaped. */
final class Page {
  private static final int MOST_ROWS = 150;
  private static final int SHOWN_OPEN = 25;
  private static final Pattern NUMERIC =
      Pattern.compile("(-?[\\d.]+(E-?\\d+)?|-?Inf|undefined)%?( \\(.*\\))?");

  private final StringBuilder html = new StringBuilder();
  private final List<String> sections = new ArrayList<>();
  private final Path figures;
  private int figureCount;

  /** A page whose figures are also saved in a folder. */
  Page(Path figures) {
    this.figures = figures;
  }

  void section(String title) {
    sections.add(title);
    html.append("<h2 id=\"s")
        .append(sections.size())
        .append("\">")
        .append(Markup.escape(title))
        .append("</h2>\n");
  }

  void heading(String title) {
    element("h3", "", title);
  }

  void paragraph(String text) {
    element("p", "", text);
  }

  /** A paragraph in one of the style sheet's classes: lead, warning or aside. */
  void paragraph(String style, String text) {
    element("p", style, text);
  }

  void verbatim(String text) {
    element("pre", "", text);
  }

  void list(String tag, List<String> items) {
    html.append('<').append(tag).append('>');
    items.forEach(item -> element("li", "", item));
    html.append("</").append(tag).append(">\n");
  }

  private void element(String tag, String style, String text) {
    html.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
        .append('>')
        .append(Markup.escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  /**
   * A table without the columns that are empty throughout. A long one is folded, and a very long
   * one left to its file.
   */
  void table(String caption, String file, List<String> header, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    if (rows.size() > MOST_ROWS) {
      paragraph("aside", caption + ": too long to show here. See " + file + ".");
      return;
    }
    int[] columns =
        Rows.where(header.size(), j -> rows.stream().anyMatch(row -> !row.get(j).isEmpty()));
    IntFunction<String> style =
        j ->
            rows.stream()
                    .allMatch(row -> row.get(j).isEmpty() || NUMERIC.matcher(row.get(j)).matches())
                ? "number"
                : "";
    List<String> styles = IntStream.range(0, header.size()).mapToObj(style).toList();
    html.append(rows.size() > SHOWN_OPEN ? "<details>" : "<details open>");
    element("summary", "", caption + " (" + file + ")");
    html.append("<div class=\"wide\"><table><thead><tr>");
    Arrays.stream(columns).forEach(j -> element("th", styles.get(j), header.get(j)));
    html.append("</tr></thead><tbody>\n");
    rows.forEach(
        row -> {
          html.append("<tr>");
          Arrays.stream(columns).forEach(j -> element("td", styles.get(j), row.get(j)));
          html.append("</tr>");
        });
    html.append("</tbody></table></div></details>\n");
  }

  /** A saved table as it is, less some columns, with its numbers rounded. */
  void table(String caption, Sheet sheet, String... hidden) {
    List<String> columns =
        sheet.header().stream().filter(column -> !List.of(hidden).contains(column)).toList();
    table(
        caption,
        sheet.file(),
        columns.stream().map(Digits::heading).toList(),
        sheet.lines().stream()
            .limit(MOST_ROWS + 1)
            .map(line -> columns.stream().map(column -> rounded(line.text(column))).toList())
            .toList());
  }

  /**
   * Only a number with many digits is rounded, so that a label such as 0.50 stays as it was
   * written.
   */
  private static String rounded(String cell) {
    double value = Numbers.parse(cell);
    return Double.isNaN(value) || cell.length() < 9 || !cell.contains(".")
        ? cell
        : Math.abs(value) >= 1000 ? Digits.fixed(value, 0) : Numbers.round(value, 4);
  }

  void figure(String name, String caption, Drawing drawing) {
    String stem = String.format(Locale.ROOT, "%02d-%s", ++figureCount, slug(name));
    try {
      drawing.save(Files.createDirectories(figures).resolve(stem), caption);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    html.append("<figure>").append(drawing.svg(caption));
    element(
        "figcaption",
        "",
        "Figure " + figureCount + ". " + caption + " (figures/" + stem + ".svg, .pdf and .png)");
    html.append("</figure>\n");
  }

  private static String slug(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return plain.substring(0, Math.min(60, plain.length())).replaceAll("^-|-$", "");
  }

  String html(String title) throws IOException {
    String contents =
        IntStream.range(0, sections.size())
            .mapToObj(
                i -> "<a href=\"#s" + (i + 1) + "\">" + Markup.escape(sections.get(i)) + "</a>")
            .collect(Collectors.joining(" "));
    try (InputStream style = requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return """
          <!DOCTYPE html>
          <html lang="en"><head><meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
          <title>%1$s</title><style>
          %2$s</style></head><body>
          <h1>%1$s</h1><nav>%3$s</nav>
          %4$s</body></html>
          """
          .formatted(
              Markup.escape(title),
              new String(style.readAllBytes(), StandardCharsets.UTF_8),
              contents,
              html);
    }
  }
}
