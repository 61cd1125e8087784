package org.regimen.data.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.osgi.service.component.annotations.Component;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.TableReader;

/** Reads text with a header and commas, semicolons or tabs between the cells, gzipped or not. */
@Component(service = TableReader.class)
public final class CsvTableReader implements TableReader {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  @Override
  public List<String> extensions() {
    return List.of(".csv", ".tsv", ".txt", ".csv.gz", ".tsv.gz", ".txt.gz");
  }

  @Override
  public Table read(Path file, Set<String> textColumns) throws IOException {
    try {
      char separator = separator(file);
      CsvRecords records = parse(file, separator, textColumns);
      if (!records.misread().isEmpty()) {
        Set<String> text = new HashSet<>(textColumns);
        text.addAll(records.misread());
        records = parse(file, separator, text);
      }
      return records.build();
    } catch (EOFException | ZipException e) {
      throw new InputException(
          String.valueOf(file.getFileName()),
          "The gzipped file is cut off or damaged.",
          "Copy or compress it again.");
    }
  }

  /** The commonest separator in the header, outside quotes. */
  private static char separator(Path file) throws IOException {
    try (BufferedReader text = TextFile.open(file)) {
      String header = text.readLine();
      while (header != null && header.isBlank()) {
        header = text.readLine();
      }
      String bare = QUOTED.matcher(header == null ? "" : header).replaceAll("");
      return Stream.of(',', ';', '\t')
          .max(Comparator.comparingLong(mark -> bare.chars().filter(c -> c == mark).count()))
          .orElseThrow();
    }
  }

  private static CsvRecords parse(Path file, char separator, Set<String> textColumns)
      throws IOException {
    CsvRecords records = new CsvRecords(String.valueOf(file.getFileName()), textColumns);
    try (CsvReader<Boolean> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .build(records, TextFile.open(file))) {
      reader.forEach(record -> {});
      return records;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException fault) {
        throw fault;
      }
      throw records.fault(
          "A quoted cell is not closed, or text follows its closing quote.",
          "Enclose the whole cell in double quotes, and write a quote inside it as \"\".");
    }
  }
}
