package org.regimen.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;
import org.regimen.study.yaml.YamlNode;

/** Lets a strategy set a level of a text treatment, such as Lev+5FU or low dose, without quotes. */
final class UnquotedLevels {
  /** Matches text that has none of the brackets, quotes and operators that mark an expression. */
  private static final Pattern WORDS = Pattern.compile("[^()\"'`=<>&|!*^]++");

  private UnquotedLevels() {}

  /**
   * Whether an expression may really be a level, as {@code high-dose} may. Only the data can
   * decide.
   */
  static boolean mayBeLevel(Expression value) {
    return WORDS.matcher(value.toString()).matches();
  }

  /** Returns the mapping with quotes put around each level that does not parse as an expression. */
  static YamlNode.Mapping quotedIn(YamlNode.Mapping mapping) {
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>(mapping.entries());
    entries.replaceAll((key, entry) -> new YamlNode.Entry(entry.origin(), quoted(entry.value())));
    return new YamlNode.Mapping(mapping.origin(), entries);
  }

  private static YamlNode quoted(YamlNode node) {
    if (node instanceof YamlNode.Mapping mapping) {
      return quotedIn(mapping);
    }
    if (!(node instanceof YamlNode.Scalar scalar) || scalar.isNull() || scalar.text().isEmpty()) {
      return node;
    }
    try {
      Expression.parse(scalar.text(), scalar.origin());
      return node;
    } catch (InputException fault) {
      String text = '"' + scalar.text() + '"';
      if (WORDS.matcher(scalar.text()).matches()) {
        return new YamlNode.Scalar(scalar.origin(), text, false);
      }
      throw new InputException(
          fault.where(),
          fault.what(),
          "%s If it is a level of the treatment, write it in two kinds of quotes: '%s'."
              .formatted(fault.remedy(), text.replace("'", "''")));
    }
  }
}
