package org.regimen.data.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.regimen.data.Column;

/**
 * The dictionary of a column's distinct texts, which are numbered in order of first appearance. It
 * is an open-addressing hash table: a HashMap would take twice the memory, which matters with ten
 * million ids.
 */
final class StringDictionary {
  /**
   * The estimated bytes for each text beyond its characters: the string object, and its entries in
   * the list and the hash table.
   */
  private static final int OVERHEAD = 58;

  private final List<String> words = new ArrayList<>();

  /**
   * The hash table, with linear probing. A slot holds a text's code plus 1, or 0 if it is free. At
   * most half of the slots are taken.
   */
  private int[] slots = new int[8];

  private long bytes;

  int code(String word) {
    int slot = slotOf(word);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    words.add(word);
    bytes += OVERHEAD + word.length();
    slots[slot] = words.size();
    if (2 * words.size() > slots.length) {
      slots = new int[2 * slots.length];
      for (int code = 0; code < words.size(); code++) {
        slots[slotOf(words.get(code))] = code + 1;
      }
    }
    return words.size() - 1;
  }

  /** The slot that holds a text, or the free slot where it belongs. The hash is FNV-1a. */
  private int slotOf(String word) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < word.length(); i++) {
      hash = (hash ^ word.charAt(i)) * 0x100000001b3L;
    }
    int slot = Long.hashCode(hash) & (slots.length - 1);
    while (slots[slot] != 0 && !words.get(slots[slot] - 1).equals(word)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  List<String> list() {
    return words;
  }

  long bytes() {
    return bytes;
  }

  /**
   * Builds a text column with sorted levels from codes into this dictionary. The array is recoded
   * in place and kept by the column.
   *
   * @param missing the words that stand for no value
   */
  Column column(String name, double[] values, Predicate<String> missing) {
    int[] same = new int[words.size()];
    Arrays.setAll(same, code -> missing.test(words.get(code)) ? -1 : code(toNfc(words.get(code))));
    BitSet used = new BitSet();
    Arrays.stream(same).filter(code -> code >= 0).forEach(used::set);
    List<String> levels = used.stream().mapToObj(words::get).sorted(Column.LEVEL_ORDER).toList();
    int[] level = new int[words.size()];
    for (int index = 0; index < levels.size(); index++) {
      level[code(levels.get(index))] = index;
    }
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        int code = same[(int) values[row]];
        values[row] = code < 0 ? Double.NaN : level[code];
      }
    }
    return Column.ofCodes(name, values, levels);
  }

  /**
   * The text in Unicode's composed form (NFC), as keyboards type it. macOS may save a letter and
   * its accent as two characters.
   */
  static String toNfc(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
