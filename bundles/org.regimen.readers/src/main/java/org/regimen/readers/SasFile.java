package org.regimen.readers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.regimen.data.FileSettings;
import org.regimen.data.text.ColumnBuffer;
import org.regimen.data.text.TableBuffer;

/**
 * Reads a SAS data set in two passes, since columns renamed in place are described on its last
 * pages. The Parso library is not used: it passes over damage in silence, and cannot read what R's
 * haven writes.
 */
final class SasFile {
  private final SasDictionary dictionary;
  private final TableBuffer table;
  private final List<Consumer<ByteBuffer>> columns = new ArrayList<>();
  private final ByteBuffer unpacked;
  private final boolean binaryPacked;
  private int line;
  private int deleted;

  private SasFile(
      SasHeader header, SasDictionary dictionary, TextFieldDecoder strings, TableBuffer table)
      throws IOException {
    this.dictionary = dictionary;
    this.table = table;
    List<SasDictionary.Variable> variables = dictionary.variables();
    BinaryInput.require(
        dictionary.rowWidth() <= header.pageLength() && dictionary.rows() >= 0,
        "a row that fits a page");
    table.expect(dictionary.rows(), variables.size());
    variables.forEach(variable -> columns.add(column(variable, strings)));
    unpacked = ByteBuffer.allocate(dictionary.rowWidth()).order(header.order());
    binaryPacked = dictionary.isBinaryPacked();
  }

  static void read(Path file, FileSettings settings, TableBuffer table) throws IOException {
    SasHeader header = SasHeader.read(file);
    TextFieldDecoder strings = new TextFieldDecoder(settings.encoding().or(header::charset));
    SasDictionary dictionary = new SasDictionary(header.word(), strings);
    try (BinaryInput in = BinaryInput.open(file, header.length(), header.order())) {
      for (long page = 0; page < header.pages(); page++) {
        new SasPage(header, in.buffer(header.pageLength())).subheaders().forEach(dictionary::add);
      }
    }
    SasFile sas = new SasFile(header, dictionary, strings, table);
    try (BinaryInput in = BinaryInput.open(file, header.length(), header.order())) {
      for (long page = 0; page < header.pages(); page++) {
        sas.readRows(new SasPage(header, in.buffer(header.pageLength())));
      }
    }
    BinaryInput.require(
        sas.line == dictionary.rows() && sas.deleted == dictionary.deletedRows(), "every row");
  }

  private void readRows(SasPage page) throws IOException {
    for (SasPage.Subheader block : page.subheaders()) {
      if (dictionary.isRow(block)) {
        add(
            block.state() == SasPage.PACKED ? unpack(block.bytes()) : block.bytes(),
            block.state() == SasPage.DELETED);
      }
    }
    long count = Math.min(page.rowCount(dictionary.rowsOnMixedPage()), dictionary.rows() - line);
    for (int row = 0; row < count; row++) {
      add(page.row(row, unpacked.capacity()), page.isDeleted(row, unpacked.capacity()));
    }
  }

  private ByteBuffer unpack(ByteBuffer packed) throws IOException {
    if (binaryPacked) {
      SasDecompression.decodeRoss(packed, unpacked.clear());
    } else {
      SasDecompression.decodeRunLength(packed, unpacked.clear());
    }
    BinaryInput.require(!unpacked.hasRemaining(), "a whole row");
    return unpacked;
  }

  private void add(ByteBuffer row, boolean isDeleted) {
    line++;
    if (isDeleted) {
      deleted++;
    } else {
      columns.forEach(column -> column.accept(row));
      table.endRow(line);
    }
  }

  /**
   * Adds a variable's column to the table, and returns a consumer that reads its value from a row.
   * A number shorter than 8 bytes is a double without its low bytes. Missing numbers are NaN.
   */
  private Consumer<ByteBuffer> column(SasDictionary.Variable variable, TextFieldDecoder strings) {
    ColumnBuffer column = table.addColumn(variable.name());
    column.label(variable.label());
    int from = variable.from();
    int width = variable.width();
    if (variable.isText()) {
      return row -> column.add(strings.decode(row, from, width));
    }
    DoubleConsumer numbers = SasDateFormats.numbers(variable.format(), column);
    return row ->
        numbers.accept(
            Double.longBitsToDouble(BinaryInput.unsigned(row, from, width) << (64 - 8 * width)));
  }
}
