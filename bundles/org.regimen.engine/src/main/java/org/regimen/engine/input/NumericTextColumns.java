package org.regimen.engine.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.regimen.api.Findings;
import org.regimen.data.Column;
import org.regimen.data.text.NumericCodes;
import org.regimen.formula.ColumnUse;
import org.regimen.formula.Expression;
import org.regimen.study.keys.DataKeys;

/**
 * Decides the type of columns that a reader kept as text although they spell numbers, such as 01 or
 * 250.00. They stay text unless the study's use of them shows that they are quantities.
 */
final class NumericTextColumns {
  private final Map<String, Set<ColumnUse>> uses;
  private final Set<String> numeric;
  private final List<String> treatments;
  private final Findings findings;

  NumericTextColumns(ColumnRoles roles, List<Expression> expressions, Findings findings) {
    this.findings = findings;
    uses = ColumnUse.in(expressions);
    numeric = new HashSet<>(roles.times());
    roles.events().forEach(role -> role.asName().ifPresent(numeric::add));
    treatments = roles.data().get(DataKeys.TREATMENT);
  }

  /** Returns the column as numbers or as text, and reports the choice where there was one. */
  Column resolveType(FileColumn file) {
    Set<ColumnUse> use = EnumSet.noneOf(ColumnUse.class);
    file.names().forEach(name -> use.addAll(uses.getOrDefault(name, Set.of())));
    if (file.isAmong(treatments)) {
      use.add(ColumnUse.NUMBER_MATCH);
    }
    boolean used = !use.isEmpty() || file.isAmong(numeric);
    Optional<NumericCodes> numerals = used ? NumericCodes.of(file.column()) : Optional.empty();
    if (numerals.isEmpty()) {
      return file.column();
    }
    Column numbers = NumericCodes.toNumbers(file.column());
    if (file.isAmong(numeric)
        || areQuantities(numerals.get(), numbers, use)
        || isDose(file, numerals.get(), use)) {
      reportNumbers(file, numerals.get(), use);
      return numbers;
    }
    reportText(file, numerals.get(), use);
    return file.column();
  }

  /** A dose may be written as 0.5 in some rows and as 0.50 in others. */
  private boolean isDose(FileColumn file, NumericCodes numerals, Set<ColumnUse> use) {
    return file.isAmong(treatments)
        && numerals.loss() == NumericCodes.Loss.TRAILING_ZERO
        && Collections.disjoint(use, Set.of(ColumnUse.CATEGORY, ColumnUse.TEXT_MATCH));
  }

  private static boolean areQuantities(NumericCodes numerals, Column numbers, Set<ColumnUse> use) {
    if (use.contains(ColumnUse.TEXT_MATCH)) {
      return false;
    }
    if (Arrays.stream(numbers.values()).allMatch(x -> x == 0 || x == 1 || Double.isNaN(x))
        && !use.contains(ColumnUse.CATEGORY)) {
      return true;
    }
    if (use.contains(ColumnUse.NUMBER_MATCH) || use.contains(ColumnUse.CATEGORY)) {
      // If no two spellings give the same number, factor() has the same categories either way.
      return !numerals.merges()
          && (use.contains(ColumnUse.NUMBER_MATCH)
              || use.contains(ColumnUse.NUMBER)
              || (use.contains(ColumnUse.PLAIN) && numerals.areMany()));
    }
    boolean distinctCodes = numerals.merges() && numerals.loss() == NumericCodes.Loss.LEADING_ZERO;
    return !distinctCodes && (use.contains(ColumnUse.NUMBER) || numerals.areMany());
  }

  private void reportNumbers(FileColumn file, NumericCodes numerals, Set<ColumnUse> use) {
    String what = "The column is read as numbers, although " + numerals.reason() + ".";
    boolean guessed =
        use.contains(ColumnUse.PLAIN) && !file.isAmong(numeric) && numerals.count() > 2;
    if (guessed && numerals.loss() != NumericCodes.Loss.TRAILING_ZERO) {
      findings.warning(
          file.place(), what + " As a term by its name alone it is one slope.", choice(file));
    } else if (numerals.merges() && numerals.count() > 2 && file.isAmong(treatments)) {
      findings.warning(
          file.place(), what, "If they are different codes, write factor(" + name(file) + ").");
    } else {
      findings.note(file.place(), what, guessed ? choice(file) : "");
    }
  }

  private void reportText(FileColumn file, NumericCodes numerals, Set<ColumnUse> use) {
    String what = "The column is kept as text, since " + numerals.reason() + ".";
    if ((use.contains(ColumnUse.PLAIN) || file.isAmong(treatments))
        && (numerals.count() > 2 || numerals.merges())) {
      findings.warning(file.place(), what + " A model takes it as categories.", choice(file));
    } else if (use.contains(ColumnUse.CATEGORY)
        && numerals.loss() == NumericCodes.Loss.TRAILING_ZERO) {
      findings.warning(
          file.place(),
          what + " They are taken as two categories.",
          "If they are one, write as.numeric(" + name(file) + ") in the column's place.");
    } else {
      findings.note(file.place(), what, "");
    }
  }

  private String choice(FileColumn file) {
    return "Write factor(%1$s) if its values are codes, or as.numeric(%1$s) if they are quantities."
        .formatted(name(file));
  }

  private String name(FileColumn file) {
    return file.names().stream()
        .filter(uses::containsKey)
        .sorted()
        .findFirst()
        .orElse(file.column().name());
  }
}
