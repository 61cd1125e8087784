package org.regimen.authoring.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.regimen.authoring.Encoding;
import org.regimen.authoring.FileStamp;
import org.regimen.data.Column;
import org.regimen.data.FileSettings;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.file.AtomicFile;
import org.regimen.data.text.CellText;
import org.regimen.data.text.TextLayout;

/**
 * A grid with the file that it was read from, and that file's stamp at the time.
 *
 * @param isText whether the file is delimited text, which can be saved in place
 */
public record GridFile(Path path, Grid grid, boolean isText, FileStamp stamp) {
  /** The most bytes of text that are opened for editing. */
  private static final int MAX_BYTES = 1_000_000_000;

  private static final Pattern TEXT = Pattern.compile("(?i).*\\.(csv|tsv|txt|tab)(\\.gz)?");

  /** Whether a file's name is that of delimited text. */
  public static boolean isText(Path file) {
    return TEXT.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Reads a delimited file without validating its cells, so that faulty ones can be edited. */
  public static GridFile read(Path file, FileSettings settings) throws IOException {
    FileStamp stamp = FileStamp.of(file);
    TextLayout layout = TextLayout.detect(file, settings);
    boolean gzipped = isGzipped(file);
    byte[] bytes = bytes(file, gzipped);
    Encoding encoding = Encoding.of(bytes, layout.charset());
    String text;
    try {
      text = encoding.decode(bytes);
    } catch (CharacterCodingException e) {
      throw new InputException(
          file.toString(),
          "Some bytes are not " + encoding.charset() + " text, and saving would damage them.",
          "State the file's encoding on the study's Data page.");
    }
    Matcher lineEnd = Pattern.compile("\r\n|\r|\n").matcher(text);
    int start = 0;
    for (int line = 1; line < layout.headerLine() && lineEnd.find(); line++) {
      start = lineEnd.end();
    }
    DelimitedRecords delimited = new DelimitedRecords(layout.separator());
    List<String> records = delimited.records(text.substring(start));
    if (records.isEmpty()) {
      throw new InputException(
          file.toString(), "The file is empty.", "Choose a file with a header and rows.");
    }
    List<String> rows = records.subList(1, records.size());
    CsvDialect dialect =
        new CsvDialect(
            encoding,
            gzipped,
            delimited,
            layout.decimalMark(),
            text.substring(0, start) + records.get(0),
            header(delimited.cells(records.get(0)), layout));
    return new GridFile(file, new Grid(dialect, rows), true, stamp);
  }

  /** A table that came from another format, as the CSV file that it would be saved as. */
  public static GridFile of(Path origin, Table table) {
    DelimitedRecords delimited = new DelimitedRecords(',');
    List<Column> columns = table.columns();
    List<String> header = columns.stream().map(Column::name).toList();
    List<String> records =
        IntStream.range(0, table.rowCount())
            .mapToObj(
                row ->
                    delimited.record(columns.stream().map(column -> column.text(row)).toList())
                        + "\n")
            .toList();
    return new GridFile(
        origin,
        new Grid(
            new CsvDialect(
                Encoding.UTF_8, false, delimited, '.', delimited.record(header) + "\n", header),
            records),
        false,
        FileStamp.of(origin));
  }

  /** Saves a grid as text, in the dialect that it was read in. */
  public static GridFile write(Path file, Grid grid) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          try (Writer writer =
              grid.dialect()
                  .encoding()
                  .writer(grid.dialect().gzipped() ? new GZIPOutputStream(out) : out)) {
            grid.writeTo(writer);
          }
        });
    return new GridFile(file, grid, true, FileStamp.of(file));
  }

  /** Whether the file has changed since it was read or saved here. */
  public boolean isChangedOnDisk() {
    return !stamp.equals(FileStamp.of(path));
  }

  /**
   * The column names, with "(column N)" for a blank one. R writes no name for its column of row
   * names, so a blank is added for that column.
   */
  private static List<String> header(List<String> cells, TextLayout layout) {
    List<String> names =
        layout.hasRowNames() ? Stream.concat(Stream.of(""), cells.stream()).toList() : cells;
    return IntStream.range(0, names.size())
        .mapToObj(
            j -> names.get(j).isBlank() ? "(column " + (j + 1) + ")" : CellText.trim(names.get(j)))
        .toList();
  }

  private static boolean isGzipped(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  private static byte[] bytes(Path file, boolean gzipped) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = gzipped ? new GZIPInputStream(raw) : raw) {
      byte[] bytes = Files.size(file) > MAX_BYTES ? new byte[0] : in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw new InputException(
            file.toString(),
            "The file holds more than 1 GB of text, which is too much to edit here.",
            "A study can still run on it.");
      }
      return bytes;
    }
  }
}
