package org.regimen.data.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.regimen.data.Column;
import org.regimen.data.Numbers;

/**
 * Collects the cells of one column and infers its type. The column becomes numeric if every cell is
 * a number, a logical value or missing, unless the numbers are codes (see {@link NumericCodes}).
 * Otherwise it becomes text.
 */
public final class ColumnBuffer {
  private final DoubleList cells = new DoubleList();

  /** The rows whose stored value is a code in the dictionary of texts, rather than a number. */
  private final BitSet textRows = new BitSet();

  private final StringDictionary dictionary = new StringDictionary();
  private final ColumnNumberParser numbers = new ColumnNumberParser();
  private final NumericCodeScreen codeScreen = new NumericCodeScreen();
  private final Map<String, String> labels = new HashMap<>();
  private final String name;
  private final boolean text;
  private final Set<String> missingCodes;
  private final double[] missingNumbers;
  private String label = "";
  private String lastWord = "";
  private int lastCode;
  private boolean hasNumbers;
  private boolean skipped;

  ColumnBuffer(String name, boolean text, List<String> missingCodes) {
    this.name = name;
    this.text = text;
    this.missingCodes = Set.copyOf(missingCodes);
    missingNumbers =
        missingCodes.stream().mapToDouble(Numbers::parse).filter(Double::isFinite).toArray();
  }

  /** The column's name. */
  public String name() {
    return name;
  }

  /** Whether the column stays text whatever it holds, so that its numbers need every digit. */
  public boolean keepsText() {
    return text;
  }

  /** Gives the column a description. */
  public void label(String description) {
    label = CellText.trim(description);
  }

  /** Gives a value its label. */
  public void label(String value, String meaning) {
    labels.put(CellText.trim(value), CellText.trim(meaning));
  }

  /** Adds a number, NaN being missing. */
  public void add(double number) {
    hasNumbers |= !Double.isNaN(number);
    cells.add(number);
  }

  /** Adds a text, which may spell a number or a missing value. */
  public void add(String cell) {
    String word = CellText.trim(cell);
    if (word.isEmpty()) {
      cells.add(Double.NaN);
    } else if (word.equals(SpreadsheetErrors.NOT_AVAILABLE) && !missingCodes.contains(word)) {
      cells.add(SpreadsheetErrors.NOT_AVAILABLE_VALUE);
    } else {
      if (!word.equals(lastWord)) {
        lastWord = word;
        lastCode = dictionary.code(word);
      }
      textRows.set(cells.size());
      cells.add(lastCode);
    }
  }

  /**
   * Adds a trimmed cell, without making a string of a plain number.
   *
   * @param mark the file's decimal mark, or 0 if it is not yet known how to read 1.234 or 1,234
   */
  public void add(char[] cell, int from, int to, char mark, boolean quoted) {
    if (skipped) {
      return;
    }
    int at = from;
    while (at < to && cell[at] != '.' && cell[at] != ',') {
      at++;
    }
    char found = at < to ? cell[at] : 0;
    boolean ambiguous = to - at == 4 && CellText.isAmbiguous(cell, from, at);
    double value = Double.NaN;
    if (!text && (!ambiguous || found == mark)) {
      value = parsePlainNumber(cell, from, at, to);
    }
    if (ambiguous || !Double.isNaN(value)) {
      codeScreen.observe(cell, from, at, to, quoted);
    }
    if (Double.isNaN(value)) {
      add(wordOf(cell, from, to));
    } else {
      numbers.observe(found);
      add(value);
    }
  }

  /** The cell as a string. The previous string is reused if it is equal, as an id usually is. */
  private String wordOf(char[] cell, int from, int to) {
    boolean same = lastWord.length() == to - from;
    for (int i = from; same && i < to; i++) {
      same = cell[i] == lastWord.charAt(i - from);
    }
    return same ? lastWord : new String(cell, from, to - from);
  }

  private static double parsePlainNumber(char[] cell, int from, int mark, int to) {
    if (mark == to || cell[mark] == '.') {
      return Numbers.parse(cell, from, to);
    }
    cell[mark] = '.';
    double value = Numbers.parse(cell, from, to);
    cell[mark] = ',';
    return value;
  }

  /**
   * Adds a single-precision number as the shortest decimal that rounds to it. So 0.1 is read as
   * 0.1, as from a CSV file of the same data, where R's haven gives 0.10000000149.
   */
  public void addFloat(float number) {
    double scale = 1;
    for (int digits = 0; digits <= 22 && Float.isFinite(number); digits++, scale *= 10) {
      double decimal = Math.rint(number * scale) / scale;
      if ((float) decimal == number) {
        add(decimal);
        return;
      }
    }
    add(number);
  }

  /** Adds a date or a date-time, given in seconds since 1970. */
  public void addDate(double seconds) {
    add(Double.isNaN(seconds) ? "" : DateColumns.format(seconds));
  }

  /** Makes this buffer ignore the cells of a text file. */
  void skip() {
    skipped = true;
  }

  boolean isSkipped() {
    return skipped;
  }

  void padTo(int rows) {
    while (!skipped && cells.size() < rows) {
      cells.add(Double.NaN);
    }
  }

  long wordBytes() {
    return dictionary.bytes();
  }

  /** The evidence that this column's cells give about the decimal mark. */
  ColumnNumberParser decimalMarkEvidence() {
    if (!text) {
      dictionary.list().stream()
          .filter(word -> !missingCodes.contains(word))
          .forEach(numbers::observe);
    }
    return numbers;
  }

  /** Whether numbers were added, whose spelling is lost if the column comes out as text. */
  boolean hasNumbers() {
    return hasNumbers;
  }

  /**
   * Whether the numbers parsed from a text file may be codes. Only reading the column again as text
   * can decide that.
   */
  boolean mayBeCodes() {
    return codeScreen.mayBeCodes();
  }

  /** Whether some text that was added spells a number. */
  boolean spellsNumbers() {
    return dictionary.list().stream()
        .anyMatch(word -> !Double.isNaN(Numbers.parse(word.replace(',', '.'))));
  }

  /** The column; this buffer is left empty. */
  Column build(ColumnNumberParser.DecimalMarkEvidence file) {
    double[] values = cells.drain();

    Column column =
        numericValues(file)
            .map(meanings -> asNumbers(values, meanings))
            .orElseGet(() -> asText(values));
    return column.withLabels(label, labelsOf(column));
  }

  /** The numeric value of each distinct text, or nothing if the column must stay text. */
  private Optional<double[]> numericValues(ColumnNumberParser.DecimalMarkEvidence file) {
    if (text || numbers.mark(file) == 0 || areCodes()) {
      return Optional.empty();
    }
    double[] meanings = new double[dictionary.list().size()];
    for (int code = 0; code < meanings.length; code++) {
      String word = dictionary.list().get(code);
      boolean missing = CellText.isMissing(word) || missingCodes.contains(word);
      double truth = CellText.parseLogical(word);
      meanings[code] =
          missing ? Double.NaN : Double.isNaN(truth) ? numbers.value(word, file) : truth;
      if (!missing && Double.isNaN(meanings[code])) {
        return Optional.empty();
      }
    }
    return Optional.of(meanings);
  }

  private boolean areCodes() {
    Predicate<String> missing = missingWords(true);
    return NumericCodes.areCodes(dictionary.list().stream().filter(missing.negate()).toList());
  }

  /**
   * A test for the texts that match one of the study's missing-value codes. A numeric code matches
   * every spelling of its number, so -99 matches -99.0. In a column of codes that contains the
   * exact spelling, it matches only that spelling.
   */
  private Predicate<String> missingWords(boolean amongCodes) {
    double[] anySpelling =
        missingCodes.stream()
            .filter(code -> !amongCodes || !dictionary.list().contains(code))
            .mapToDouble(Numbers::parse)
            .filter(Double::isFinite)
            .toArray();
    return word ->
        missingCodes.contains(word)
            || (anySpelling.length > 0
                && Arrays.stream(anySpelling).anyMatch(code -> code == Numbers.parse(word)));
  }

  private Column asNumbers(double[] values, double[] meanings) {
    for (int row = textRows.nextSetBit(0); row >= 0; row = textRows.nextSetBit(row + 1)) {
      values[row] = meanings[(int) values[row]];
    }
    for (double code : missingNumbers) {
      Arrays.setAll(values, row -> values[row] == code ? Double.NaN : values[row]);
    }
    return Column.ofNumbers(name, values);
  }

  private Column asText(double[] values) {
    for (int row = textRows.nextClearBit(0);
        row < values.length;
        row = textRows.nextClearBit(row + 1)) {
      if (!Double.isNaN(values[row])) {
        values[row] = dictionary.code(Numbers.format(values[row]));
      }
    }
    return dictionary.column(
        name,
        values,
        missingWords(!missingCodes.isEmpty() && areCodes()).or(CellText::isMissingText));
  }

  private Map<Double, String> labelsOf(Column column) {
    Map<Double, String> byCode = new HashMap<>();
    labels.forEach(
        (value, meaning) -> {
          double code =
              column.isText()
                  ? Collections.binarySearch(column.levels(), value, Column.LEVEL_ORDER)
                  : Numbers.parse(value);
          if (column.isText() ? code >= 0 : !Double.isNaN(code)) {
            byCode.put(code, meaning);
          }
        });
    return byCode;
  }
}
