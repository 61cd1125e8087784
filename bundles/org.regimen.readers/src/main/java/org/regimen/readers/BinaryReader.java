package org.regimen.readers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.regimen.data.FileSettings;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.text.ReadGuard;
import org.regimen.data.text.TableBuffer;

/**
 * Reads workbooks and the files of statistical packages. It is one service, and loads a format's
 * classes on first use, so that a run on a CSV file starts no slower.
 */
@Component(service = TableReader.class)
public final class BinaryReader implements TableReader {
  private static final List<Format> FORMATS = List.of(Format.values());

  private enum Format {
    EXCEL("an Excel workbook (xlsx, not Strict Open XML) without a password", ".xlsx .xlsm"),
    STATA("a Stata file", ".dta"),
    SPSS("an SPSS file without a password", ".sav .zsav"),
    SAS("a SAS data set without a password", ".sas7bdat"),
    TRANSPORT("a SAS transport file (XPORT, not CPORT)", ".xpt"),
    PARQUET("a Parquet file without encryption", ".parquet");

    private final String description;
    private final String endings;

    Format(String description, String endings) {
      this.description = description;
      this.endings = endings;
    }

    Stream<String> extensions() {
      return Arrays.stream(endings.split(" "));
    }
  }

  @Override
  public List<String> extensions() {
    return FORMATS.stream().flatMap(Format::extensions).toList();
  }

  @Override
  public Table read(Path file, Set<String> textColumns) throws IOException {
    return read(file, FileSettings.NONE.withTextColumns(textColumns));
  }

  @Override
  public Table read(Path file, FileSettings settings) throws IOException {
    Format format = formatOf(file);
    return ReadGuard.guard(
        file,
        format.description,
        () -> {
          TableBuffer table = new TableBuffer(ReadGuard.name(file), settings);
          switch (format) {
            case EXCEL -> ExcelFile.read(file, settings, table);
            case STATA -> StataFile.read(file, settings, table);
            case SPSS -> SpssFile.read(file, settings, table);
            case SAS -> SasFile.read(file, settings, table);
            case TRANSPORT -> SasTransportFile.read(file, settings, table);
            case PARQUET -> ParquetFile.read(file, table);
          }
          return table.build();
        });
  }

  @Override
  public List<String> sheets(Path file) throws IOException {
    Format format = formatOf(file);
    return ReadGuard.guard(
        file,
        format.description,
        () ->
            switch (format) {
              case EXCEL -> ExcelFile.sheets(file);
              case TRANSPORT -> SasTransportFile.sheets(file);
              default -> List.of();
            });
  }

  private static Format formatOf(Path file) {
    String name = ReadGuard.name(file).toLowerCase(Locale.ROOT);
    return FORMATS.stream()
        .filter(format -> format.extensions().anyMatch(name::endsWith))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No reader takes " + file));
  }
}
