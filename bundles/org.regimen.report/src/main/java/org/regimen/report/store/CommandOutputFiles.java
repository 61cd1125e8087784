package org.regimen.report.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Table;
import org.regimen.data.file.Checksum;

/**
 * Writes a command's output files into a folder without overwriting the user's work. A hidden
 * record lists their checksums, and a file is replaced only if it is still as that command wrote
 * it. Users do edit these files, such as the study that {@code simulate} writes.
 */
public final class CommandOutputFiles {
  private static final String HEADING = "# SHA-256 of the files that Regimen wrote here";

  private final Path folder;
  private final String command;
  private final Path record;

  public CommandOutputFiles(Path folder, String command) {
    this.folder = folder;
    this.command = command;
    record = folder.resolve(".regimen-" + command + ".sha256");
  }

  /** Throws an {@link InputException} now if writing would be refused later. It changes nothing. */
  public void requireWritable(Collection<String> names) throws IOException {
    StagedWrite.requireWritable(folder);
    verifiedChecksumLines(names);
  }

  /**
   * Returns the checksum lines of those named files that exist. Throws an {@link InputException} if
   * the command did not write one of them as it now is.
   */
  private List<String> verifiedChecksumLines(Collection<String> names) throws IOException {
    List<String> recorded = List.of();
    if (Files.exists(record, LinkOption.NOFOLLOW_LINKS)) {
      requireOwn(record, Files.isRegularFile(record, LinkOption.NOFOLLOW_LINKS));
      recorded = Files.readAllLines(record, StandardCharsets.ISO_8859_1);
      requireOwn(record, recorded.contains(HEADING));
    }
    List<String> lines = new ArrayList<>();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        requireOwn(file, Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS));
        String line = checksumLine(file);
        requireOwn(file, recorded.contains(line));
        lines.add(line);
      }
    }
    return lines;
  }

  private void requireOwn(Path file, boolean own) {
    if (!own) {
      throw new InputException(
          file.toString(),
          "This would be replaced, but 'regimen " + command + "' did not write it as it now is.",
          "Move it, or choose another folder with --out.");
    }
  }

  private static String checksumLine(Path file) throws IOException {
    return Checksum.of(file).sha256() + "  " + file.getFileName();
  }

  /**
   * Writes each text under its name, and each table as a CSV file. The files go to a staging folder
   * first, and are moved into place when all are complete.
   */
  public void write(Map<String, String> texts, Map<String, Table> tables) throws IOException {
    Set<String> names = new TreeSet<>(texts.keySet());
    tables.keySet().forEach(name -> names.add(name + ".csv"));
    try (StagedWrite staging = new StagedWrite(folder)) {
      Path aside = staging.begin();
      for (Map.Entry<String, String> text : texts.entrySet()) {
        Files.writeString(aside.resolve(text.getKey()), text.getValue());
      }
      for (Map.Entry<String, Table> table : tables.entrySet()) {
        writeCsv(aside.resolve(table.getKey() + ".csv"), table.getValue());
      }
      // The record has the old and the new checksums, so a crash leaves every file listed.
      Set<String> lines = new LinkedHashSet<>(List.of(HEADING));
      lines.addAll(verifiedChecksumLines(names));
      for (String name : names) {
        lines.add(checksumLine(aside.resolve(name)));
      }
      String recordName = String.valueOf(record.getFileName());
      Files.write(aside.resolve(recordName), lines);
      staging.commit(List.of(), Stream.concat(Stream.of(recordName), names.stream()).toList());
    }
  }

  private static void writeCsv(Path file, Table table) throws IOException {
    try (CsvOutput csv = new CsvOutput(file, table.columns().stream().map(Column::name).toList())) {
      for (int row = 0; row < table.rowCount(); row++) {
        for (Column column : table.columns()) {
          csv.text(column.text(row));
        }
        csv.endRow();
      }
    }
  }
}
