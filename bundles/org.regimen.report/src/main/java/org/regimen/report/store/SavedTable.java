package org.regimen.report.store;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.regimen.api.Estimand;
import org.regimen.api.Estimate;
import org.regimen.api.Key;
import org.regimen.api.Option;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.engine.inference.EstimateRow;

/** A CSV file of results, read back as text. A file that is absent gives a table with no rows. */
public record SavedTable(String file, List<String> header, List<Line> lines) {

  /** One row. A column that the table lacks is empty. */
  public record Line(List<String> header, List<String> cells) {
    public String text(String column) {
      int index = header.indexOf(column);
      return index < 0 ? "" : cells.get(index);
    }

    public double number(String column) {
      return Numbers.parse(text(column));
    }

    /** Returns the enum constant that a cell names, or {@code otherwise} if it names none. */
    <E extends Enum<E>> E choice(String column, E otherwise) {
      return Arrays.stream(otherwise.getDeclaringClass().getEnumConstants())
          .filter(constant -> Option.spell(constant).equals(text(column)))
          .findFirst()
          .orElse(otherwise);
    }

    /**
     * This row as an estimate. Saved results do not keep an estimand's kind, so a ratio is told by
     * its name.
     */
    public EstimateRow row() {
      String name = text("estimand");
      Key key =
          new Key(
              new Estimand(
                  name, name.endsWith("ratio") ? Estimand.Kind.RATIO : Estimand.Kind.MEASURE),
              text("strategy"),
              text("reference"),
              text("term"));
      Estimate.Interval interval =
          new Estimate.Interval(text("interval"), number("se"), number("lower"), number("upper"));
      return new EstimateRow(
          key, number("time"), number("estimate"), interval, number("mc_se"), interval, 0);
    }
  }

  /**
   * Reads a table, keeping at most {@code most} rows for each value of its first column, which is
   * normally the analysis.
   */
  public static SavedTable read(Path folder, String file, int most) {
    Path path = folder.resolve(file);
    if (!Files.isRegularFile(path)) {
      return new SavedTable(file, List.of(), List.of());
    }
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(path)) {
      Iterator<CsvRecord> records = reader.iterator();
      List<String> header = records.hasNext() ? unescape(records.next()) : List.of();
      List<Line> lines = new ArrayList<>();
      Map<String, Integer> counts = new HashMap<>();
      records.forEachRemaining(
          record -> {
            if (counts.merge(record.getField(0), 1, Integer::sum) <= most) {
              lines.add(new Line(header, unescape(record)));
            }
          });
      return new SavedTable(file, header, lines);
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw new InputException(
          path.toString(),
          "This saved table is damaged or cannot be read.",
          "Restore it, or run the study again.");
    }
  }

  private static List<String> unescape(CsvRecord record) {
    return record.getFields().stream().map(CsvOutput::unescapeFormula).toList();
  }

  public SavedTable where(String column, String value) {
    return new SavedTable(
        file, header, lines.stream().filter(line -> line.text(column).equals(value)).toList());
  }

  public List<String> texts(String column) {
    return lines.stream().map(line -> line.text(column)).toList();
  }
}
