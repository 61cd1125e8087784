package org.regimen.data.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.regimen.data.Column;

/** The distinct texts of a column, numbered as they are met. */
final class Words {
  /** A string, its entry in a map and its boxed code. */
  private static final int OVERHEAD = 100;

  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> words = new ArrayList<>();
  private long bytes;

  int code(String word) {
    Integer known = codes.get(word);
    if (known != null) {
      return known;
    }
    codes.put(word, words.size());
    words.add(word);
    bytes += OVERHEAD + word.length();
    return words.size() - 1;
  }

  List<String> list() {
    return words;
  }

  long bytes() {
    return bytes;
  }

  /**
   * The column of text for codes of these words, which it takes over.
   *
   * @param missing the words that stand for no value
   */
  Column column(String name, double[] values, Predicate<String> missing) {
    codes.clear();
    words.replaceAll(word -> missing.test(word) ? "" : composed(word));
    String[] sorted = words.toArray(String[]::new);
    Arrays.sort(sorted, Column.LEVEL_ORDER);
    List<String> levels = new ArrayList<>();
    for (String word : sorted) {
      if (!word.isEmpty() && codes.putIfAbsent(word, levels.size()) == null) {
        levels.add(word);
      }
    }
    int[] level = words.stream().mapToInt(word -> codes.getOrDefault(word, -1)).toArray();
    for (int row = 0; row < values.length; row++) {
      int code = Double.isNaN(values[row]) ? -1 : level[(int) values[row]];
      values[row] = code < 0 ? Double.NaN : code;
    }
    return Column.ofCodes(name, values, levels);
  }

  /** An accent as part of its letter, as keyboards type it; macOS may save the two apart. */
  static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
