package org.regimen.data;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a study says about how a data file is written. A reader works out what is not given. */
public final class FileSettings {
  /** The settings that leave everything for the reader to detect. */
  public static final FileSettings NONE = new FileSettings();

  private Set<String> textColumns = Set.of();
  private Map<String, List<String>> missing = Map.of();
  private @Nullable String sheet;
  private @Nullable Charset encoding;
  private @Nullable Character separator;
  private @Nullable Character decimalMark;
  private @Nullable Integer headerLine;

  private FileSettings() {}

  private FileSettings changed(Consumer<FileSettings> change) {
    FileSettings copy = new FileSettings();
    copy.textColumns = textColumns;
    copy.missing = missing;
    copy.sheet = sheet;
    copy.encoding = encoding;
    copy.separator = separator;
    copy.decimalMark = decimalMark;
    copy.headerLine = headerLine;
    change.accept(copy);
    return copy;
  }

  /** These settings with the columns to keep as text. */
  public FileSettings withTextColumns(Set<String> names) {
    return changed(copy -> copy.textColumns = Set.copyOf(names));
  }

  /** These settings with the codes for missing in a column; the empty name means every column. */
  public FileSettings withMissing(String column, List<String> codes) {
    Map<String, List<String>> all = new HashMap<>(missing);
    all.put(column, List.copyOf(codes));
    return changed(copy -> copy.missing = Map.copyOf(all));
  }

  /** These settings with a sheet's name, or its number from 1. */
  public FileSettings withSheet(String name) {
    return changed(copy -> copy.sheet = name);
  }

  /** These settings with an encoding. */
  public FileSettings withEncoding(Charset charset) {
    return changed(copy -> copy.encoding = charset);
  }

  /** These settings with the character between cells. */
  public FileSettings withSeparator(char mark) {
    return changed(copy -> copy.separator = mark);
  }

  /** These settings with a decimal point or comma. */
  public FileSettings withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("A decimal mark is a point or a comma, not " + mark);
    }
    return changed(copy -> copy.decimalMark = mark);
  }

  /** These settings with the line or row of the header, from 1. */
  public FileSettings withHeaderLine(int line) {
    return changed(copy -> copy.headerLine = line);
  }

  /** The columns to keep as text even if they look like numbers, such as ids. */
  public Set<String> textColumns() {
    return textColumns;
  }

  /**
   * The codes that mean missing in a column, besides the usual spellings such as NA. Codes given
   * for every column do not apply to the {@link #textColumns}, such as ids.
   */
  public List<String> missing(String column) {
    return (textColumns.contains(column) ? Stream.of(column) : Stream.of("", column))
        .flatMap(name -> missing.getOrDefault(name, List.of()).stream())
        .toList();
  }

  /** A sheet's name, or its number from 1. */
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  /** The encoding of text. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** The character between cells. */
  public Optional<Character> separator() {
    return Optional.ofNullable(separator);
  }

  /** The decimal mark, a point or a comma. The other of the two is then the thousands separator. */
  public Optional<Character> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  /** The line or row of the header, from 1. */
  public Optional<Integer> headerLine() {
    return Optional.ofNullable(headerLine);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileSettings that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<?> parts() {
    return List.of(
        textColumns, missing, sheet(), encoding(), separator(), decimalMark(), headerLine());
  }
}
