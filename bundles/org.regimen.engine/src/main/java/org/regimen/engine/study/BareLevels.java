package org.regimen.engine.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.regimen.data.InputException;
import org.regimen.formula.Expression;

/** Lets a strategy set a level of a text treatment, such as Lev+5FU or low dose, without quotes. */
final class BareLevels {
  /** Words and the marks that join them, but nothing that only an expression would hold. */
  private static final Pattern WORDS = Pattern.compile("[^()\"'`=<>&|!*^]++");

  private BareLevels() {}

  /** Whether an expression may be a level, as high-dose may. Only the data can tell. */
  static boolean mayBeLevel(Expression value) {
    return WORDS.matcher(value.toString()).matches();
  }

  /** A mapping in which the values that cannot be expressions are quoted texts. */
  static Yaml.Mapping quotedIn(Yaml.Mapping mapping) {
    Map<String, Yaml.Entry> entries = new LinkedHashMap<>(mapping.entries());
    entries.replaceAll((key, entry) -> new Yaml.Entry(entry.origin(), quoted(entry.value())));
    return new Yaml.Mapping(mapping.origin(), entries);
  }

  private static Yaml quoted(Yaml node) {
    if (node instanceof Yaml.Mapping mapping) {
      return quotedIn(mapping);
    }
    if (!(node instanceof Yaml.Scalar scalar) || scalar.isNull() || scalar.text().isEmpty()) {
      return node;
    }
    try {
      Expression.parse(scalar.text(), scalar.origin());
      return node;
    } catch (InputException fault) {
      String text = '"' + scalar.text() + '"';
      if (WORDS.matcher(scalar.text()).matches()) {
        return new Yaml.Scalar(scalar.origin(), text, false);
      }
      throw new InputException(
          fault.where(),
          fault.what(),
          "%s If it is a level of the treatment, write it in two kinds of quotes: '%s'."
              .formatted(fault.remedy(), text.replace("'", "''")));
    }
  }
}
