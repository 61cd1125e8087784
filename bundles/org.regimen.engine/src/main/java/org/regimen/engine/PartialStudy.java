package org.regimen.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.engine.input.InputFiles;
import org.regimen.engine.tables.ProtocolTable;
import org.regimen.study.FormKeys;
import org.regimen.study.keys.FileKeys;

/** Reads parts of a study that is still being written, for an editor. */
public final class PartialStudy {
  private static final int MOST_MEMBERS = 4;

  private PartialStudy() {}

  /** Each strategy in words, by its name. A family has a line for each of its first members. */
  public static Map<String, String> strategiesInWords(String study) {
    Map<String, String> words = new LinkedHashMap<>();
    FormKeys.strategies(study)
        .forEach(
            (name, members) ->
                words.put(
                    name,
                    members.stream()
                            .limit(MOST_MEMBERS)
                            .map(
                                member ->
                                    (member.name().equals(name) ? "" : member.name() + ": ")
                                        + ProtocolTable.describe(member))
                            .collect(Collectors.joining("\n"))
                        + (members.size() > MOST_MEMBERS
                            ? "\nAnd " + (members.size() - MOST_MEMBERS) + " more."
                            : "")));
    return words;
  }

  /** What a study's data section says of how its file is written. */
  public static FileSettings settings(String study) {
    return FileKeys.settings(FormKeys.fileKeys(study));
  }

  /** A data file, read as a study's data section says that it is written. */
  public static Table table(
      List<TableReader> readers, Path file, String study, Set<String> textColumns) {
    return new InputFiles(file, readers)
        .table(file, String.valueOf(file.getFileName()), textColumns, FormKeys.fileKeys(study));
  }

  /** The names of a file's sheets, if it is a workbook. */
  public static List<String> sheets(List<TableReader> readers, Path file) throws IOException {
    Optional<TableReader> reader = new InputFiles(file, readers).readerOf(file);
    return reader.isPresent() ? reader.get().sheets(file) : List.of();
  }
}
