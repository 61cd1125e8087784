package org.regimen.authoring.draft;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.regimen.authoring.FileNames;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.engine.PartialStudy;

/**
 * A data file and the settings for reading it.
 *
 * @param keys the reading keys of a study's data section that the user has set, such as the sheet
 */
public record DataSource(Path file, Map<String, String> keys) {
  /** Copies the keys, leaving out those with an empty value. */
  public DataSource {
    Map<String, String> given = new TreeMap<>(keys);
    given.values().removeIf(String::isEmpty);
    keys = Collections.unmodifiableMap(given);
  }

  /** Reads the file as a study with these keys would. */
  public Table read(List<TableReader> readers) {
    return PartialStudy.table(readers, file, study(), Set.of());
  }

  /** The names of the file's sheets, if it is a workbook. */
  public List<String> sheets(List<TableReader> readers) throws IOException {
    return PartialStudy.sheets(readers, file);
  }

  /** The keys converted to the settings that a file reader takes. */
  public FileSettings settings() {
    return PartialStudy.settings(study());
  }

  private String study() {
    return addTo(new StudyText("format: 1\n")).text();
  }

  StudyText addTo(StudyText study) {
    StudyText text = study;
    for (Map.Entry<String, String> key : keys.entrySet()) {
      text = text.with(KeyPath.of("data", key.getKey()), key.getValue());
    }
    return text;
  }

  /**
   * The path by which a study file refers to this data file. It is relative, unless the two have no
   * folder in common below the root.
   */
  public String pathFromStudy(Path study) {
    Path folder = FileNames.canonical(requireNonNull(study.toAbsolutePath().getParent()));
    Path target =
        FileNames.canonical(requireNonNull(file.toAbsolutePath().getParent()))
            .resolve(file.getFileName());
    boolean near =
        target.startsWith(folder)
            || (Objects.equals(folder.getRoot(), target.getRoot())
                && target.startsWith(requireNonNull(folder.getRoot()).resolve(folder.getName(0))));
    return (near ? folder.relativize(target) : target).toString().replace(File.separatorChar, '/');
  }
}
