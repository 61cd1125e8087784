package org.regimen.report.page;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.regimen.report.figure.Drawing;
import org.regimen.report.figure.MarkupEscaping;

/** Renders blocks as one HTML page, escaping all their text. */
public final class HtmlRenderer {
  private static final int MAX_UNFOLDED_ROWS = 25;

  /**
   * A grouped table with more columns than this has each interval under its estimate, to fit the
   * page.
   */
  private static final int MOST_UNSTACKED = 5;

  private final StringBuilder html = new StringBuilder();
  private final List<String> sections = new ArrayList<>();
  private final Path figures;
  private int figureCount;

  /** A page whose figures are also saved in a folder. */
  public HtmlRenderer(Path figures) {
    this.figures = figures;
  }

  public void add(ReportBlock block) throws IOException {
    if (block instanceof ReportBlock.TextBlock words) {
      textBlock(words.style(), words.text());
    } else if (block instanceof ReportBlock.ListBlock list) {
      String tag = list.numbered() ? "ol" : "ul";
      html.append('<').append(tag).append('>');
      list.items().forEach(item -> element("li", "", item));
      html.append("</").append(tag).append(">\n");
    } else if (block instanceof ReportBlock.TableBlock table) {
      table(table);
    } else if (block instanceof ReportBlock.Figure figure) {
      figure(figure);
    }
  }

  private void textBlock(String style, String text) {
    switch (style) {
      case "section" -> {
        sections.add(text);
        html.append("<h2 id=\"s")
            .append(sections.size())
            .append("\">")
            .append(MarkupEscaping.escape(text))
            .append("</h2>\n");
      }
      case "heading" -> element("h3", "", text);
      case "verbatim" -> element("pre", "", text);
      default -> element("p", style, text);
    }
  }

  private void element(String tag, String style, String text) {
    html.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
        .append('>')
        .append(MarkupEscaping.escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  /** Renders a table. A long one starts collapsed, unless its rows are grouped under headings. */
  private void table(ReportBlock.TableBlock table) {
    List<String> styles =
        IntStream.range(0, table.header().size())
            .mapToObj(j -> table.isNumeric(j) ? "number" : "")
            .toList();
    boolean stacked = table.grouped() && styles.size() > MOST_UNSTACKED;
    html.append(
        table.rows().size() > MAX_UNFOLDED_ROWS && !table.grouped()
            ? "<details>"
            : "<details open>");
    element("summary", "", table.caption() + " (" + table.file() + ")");
    html.append("<div class=\"wide")
        .append(table.grouped() ? " grouped" : "")
        .append(stacked ? " stacked" : "")
        .append("\"><table><thead>");
    row("th", table.header(), styles, false);
    html.append("</thead><tbody>\n");
    for (List<String> cells : table.rows()) {
      if (table.grouped() && cells.stream().skip(1).allMatch(String::isEmpty)) {
        html.append("<tr><th colspan=\"")
            .append(cells.size())
            .append("\">")
            .append(MarkupEscaping.escape(cells.get(0)))
            .append("</th></tr>\n");
      } else {
        row("td", cells, styles, stacked);
      }
    }
    html.append("</tbody></table></div></details>\n");
  }

  private void row(String tag, List<String> cells, List<String> styles, boolean stacked) {
    html.append("<tr>");
    for (int j = 0; j < cells.size(); j++) {
      String cell = cells.get(j);
      int interval = stacked && !styles.get(j).isEmpty() ? cell.indexOf('(') : -1;
      if (interval < 0) {
        element(tag, styles.get(j), cell);
      } else {
        html.append("<td class=\"number\">")
            .append(MarkupEscaping.escape(cell.substring(0, interval)))
            .append("<span>")
            .append(MarkupEscaping.escape(cell.substring(interval)))
            .append("</span></td>\n");
      }
    }
    html.append("</tr>");
  }

  private void figure(ReportBlock.Figure figure) throws IOException {
    String stem = String.format(Locale.ROOT, "%02d-%s", ++figureCount, figure.slug());
    Drawing drawing = figure.chart().draw();
    drawing.save(Files.createDirectories(figures).resolve(stem), figure.caption());
    html.append("<figure>").append(drawing.svg(figure.caption()));
    element(
        "figcaption",
        "",
        "Figure "
            + figureCount
            + ". "
            + figure.caption()
            + " (figures/"
            + stem
            + ".svg, .pdf and .png)");
    html.append("</figure>\n");
  }

  public String page(String title) throws IOException {
    String contents =
        IntStream.range(0, sections.size())
            .mapToObj(
                i ->
                    "<a href=\"#s"
                        + (i + 1)
                        + "\">"
                        + MarkupEscaping.escape(sections.get(i))
                        + "</a>")
            .collect(Collectors.joining(" "));
    try (InputStream style = requireNonNull(HtmlRenderer.class.getResourceAsStream("report.css"))) {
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
              MarkupEscaping.escape(title),
              new String(style.readAllBytes(), StandardCharsets.UTF_8),
              contents,
              html);
    }
  }
}
