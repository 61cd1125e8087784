package org.regimen.readers;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type.Repetition;
import org.regimen.data.text.CellText;
import org.regimen.data.text.ColumnBuffer;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;

/**
 * Reads the flat columns of a Parquet file. Apache Parquet decodes the footer and the pages; its
 * file reader needs Hadoop, so this class walks the row groups and column chunks itself.
 */
final class ParquetFile {
  private static final String MAGIC = "PAR1";

  private ParquetFile() {}

  static void read(Path file, TableBuffer table) throws IOException {
    FileMetaData footer = footer(file);
    List<RowGroup> groups =
        footer.getRow_groups().stream().filter(group -> group.getNum_rows() != 0).toList();
    BinaryInput.require(
        groups.stream().allMatch(group -> group.getNum_rows() > 0), "numbers of rows");
    long rows = (long) groups.stream().mapToDouble(RowGroup::getNum_rows).sum();
    List<String> nested = new ArrayList<>();
    SortedMap<Integer, SchemaElement> flat = flatFields(footer.getSchema(), nested);
    table.expect(rows, flat.size());
    for (Map.Entry<Integer, SchemaElement> entry : flat.entrySet()) {
      ColumnBuffer column = table.addColumn(entry.getValue().getName());
      for (RowGroup group : groups) {
        readChunk(
            file,
            entry.getValue(),
            group.getColumns().get(entry.getKey()),
            group.getNum_rows(),
            column);
      }
    }
    for (int line = 1; line <= rows && !flat.isEmpty(); line++) {
      table.endRow(line);
    }
    if (!nested.isEmpty()) {
      table.note(
          "Columns of lists or records were left out: "
              + CellText.abbreviate(String.join(", ", nested))
              + ".");
    }
  }

  private static FileMetaData footer(Path file) throws IOException {
    long end = Files.size(file) - 8;
    long length;
    try (BinaryInput in = BinaryInput.open(file, end, ByteOrder.LITTLE_ENDIAN)) {
      length = in.unsigned(4);
      in.expect(MAGIC);
    }
    try (BinaryInput in = BinaryInput.open(file, end - length, ByteOrder.LITTLE_ENDIAN)) {
      return Util.readFileMetaData(new ByteArrayInputStream(in.bytes(length)), (int) length);
    }
  }

  /**
   * The top-level fields that have one value in each row, keyed by their index among the schema's
   * leaves. The names of the other top-level fields are added to {@code nested}.
   */
  private static SortedMap<Integer, SchemaElement> flatFields(
      List<SchemaElement> schema, List<String> nested) {
    SortedMap<Integer, SchemaElement> flat = new TreeMap<>();
    int leaves = 0;
    long below = 0;
    for (SchemaElement field : schema.subList(1, schema.size())) {
      boolean leaf = field.getNum_children() == 0 && field.isSetType();
      if (below > 0) {
        below--;
      } else if (leaf && field.getRepetition_type() != FieldRepetitionType.REPEATED) {
        flat.put(leaves, field);
      } else {
        nested.add(field.getName());
      }
      below += field.getNum_children();
      leaves += leaf ? 1 : 0;
    }
    return flat;
  }

  private static void readChunk(
      Path file, SchemaElement field, ColumnChunk chunk, long rows, ColumnBuffer column)
      throws IOException {
    ColumnMetaData about = chunk.getMeta_data();
    BinaryInput.require(
        about != null
            && about.getNum_values() == rows
            && about.getType() == field.getType()
            && !chunk.isSetCrypto_metadata(),
        "a value a row");
    long dictionary = about.getDictionary_page_offset();
    long start =
        dictionary > 0
            ? Math.min(dictionary, about.getData_page_offset())
            : about.getData_page_offset();
    ColumnDescriptor descriptor = descriptor(field);
    Consumer<ColumnReader> values = ParquetValues.of(field, column);
    try (BinaryInput in = BinaryInput.open(file, start, ByteOrder.LITTLE_ENDIAN)) {
      ColumnReader reader =
          new ColumnReaderImpl(
              descriptor,
              new ParquetPages(ReadGuard.name(file), in, about),
              new PrimitiveConverter() {},
              null);
      for (long row = 0; row < rows; row++) {
        if (reader.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel()) {
          column.add(Double.NaN);
        } else {
          values.accept(reader);
        }
        reader.consume();
      }
    }
  }

  private static ColumnDescriptor descriptor(SchemaElement field) {
    boolean optional = field.getRepetition_type() == FieldRepetitionType.OPTIONAL;
    PrimitiveType type =
        new PrimitiveType(
            optional ? Repetition.OPTIONAL : Repetition.REQUIRED,
            field.getType() == Type.BYTE_ARRAY
                ? PrimitiveType.PrimitiveTypeName.BINARY
                : PrimitiveType.PrimitiveTypeName.valueOf(field.getType().name()),
            field.getType_length(),
            field.getName());
    return new ColumnDescriptor(new String[] {field.getName()}, type, 0, optional ? 1 : 0);
  }
}
