package org.regimen.engine.input;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.regimen.api.Findings;
import org.regimen.data.Column;
import org.regimen.data.Table;

/**
 * Warns of categories that differ only in case, spaces, invisible characters, Unicode form or final
 * punctuation, and so are probably typing errors.
 */
public final class LookalikeLabels {
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Z}\\p{C}]+|[.,;:]+$");

  private LookalikeLabels() {}

  public static void check(Table table, Set<String> read, Findings findings) {
    table.columns().stream()
        .filter(column -> column.isText() && read.contains(column.name()))
        .forEach(column -> check(table, column, findings));
  }

  private static void check(Table table, Column column, Findings findings) {
    Map<String, String> seen = new HashMap<>();
    for (String level : column.levels()) {
      String plain =
          UNSEEN
              .matcher(Normalizer.normalize(level, Normalizer.Form.NFKC))
              .replaceAll("")
              .toLowerCase(Locale.ROOT);
      String twin = seen.putIfAbsent(plain, level);
      if (twin != null) {
        findings.warning(
            table.source() + ", column " + column.name(),
            "'%s' (line %d) and '%s' (line %d) look alike, but are taken as two categories."
                .formatted(twin, line(table, column, twin), level, line(table, column, level)),
            "If they are one, spell them the same way in the file.");
        return;
      }
    }
  }

  private static int line(Table table, Column column, String level) {
    return table.line(
        IntStream.range(0, column.size())
            .filter(row -> column.text(row).equals(level))
            .findFirst()
            .orElseThrow());
  }
}
