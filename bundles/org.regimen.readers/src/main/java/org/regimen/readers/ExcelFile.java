package org.regimen.readers;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.regimen.data.FileSettings;
import org.regimen.data.text.DecompressionLimitStream;
import org.regimen.data.text.FileLimits;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;

/** Opens an Excel workbook with fastexcel, and picks its sheet. */
final class ExcelFile {
  private ExcelFile() {}

  static List<String> sheets(Path file) throws IOException {
    try (ReadableWorkbook workbook = open(file)) {
      return workbook.getSheets().map(Sheet::getName).toList();
    }
  }

  static void read(Path file, FileSettings settings, TableBuffer table) throws IOException {
    try (ReadableWorkbook workbook = open(file)) {
      List<Sheet> sheets = workbook.getSheets().toList();
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      BinaryInput.require(!sheets.isEmpty(), "a sheet");
      int chosen;
      if (settings.sheet().isPresent()) {
        chosen = SheetSelection.find(file, names, settings.sheet().get());
      } else {
        chosen = firstWithRows(sheets);
        SheetSelection.note(table, names, chosen);
      }
      try (Stream<Row> rows = sheets.get(chosen).openStream()) {
        new ExcelSheet(ReadGuard.name(file), workbook.isDate1904(), table)
            .read(rows.iterator(), settings.headerLine());
      }
    }
  }

  private static int firstWithRows(List<Sheet> sheets) throws IOException {
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (rows.filter(row -> row.getFirstNonEmptyCell().isPresent()).limit(2).count() == 2) {
            return sheet.getIndex();
          }
        }
      }
    }
    return 0;
  }

  /**
   * Opens a workbook. Every ZIP entry is decompressed and verified first, because fastexcel checks
   * neither sizes nor checksums.
   */
  private static ReadableWorkbook open(Path file) throws IOException {
    boolean styled = false;
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> parts = zip.stream().toList();
      FileLimits.requireUnpacked(
          ReadGuard.name(file),
          Files.size(file),
          (long) parts.stream().mapToDouble(ZipEntry::getSize).sum());
      for (ZipEntry part : parts) {
        try (CheckedInputStream in =
            new CheckedInputStream(
                new DecompressionLimitStream(zip.getInputStream(part), file), new CRC32())) {
          long size = in.transferTo(OutputStream.nullOutputStream());
          BinaryInput.require(
              size == part.getSize() && in.getChecksum().getValue() == part.getCrc(),
              "the checksum");
        }
        styled |= part.getName().toLowerCase(Locale.ROOT).matches(".*styles?\\d*\\.xml");
      }
    }
    return new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
  }
}
