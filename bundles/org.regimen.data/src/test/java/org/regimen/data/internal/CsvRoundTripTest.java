package org.regimen.data.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.regimen.data.Column;
import org.regimen.data.Numbers;
import org.regimen.data.Table;
import org.regimen.data.text.DateColumns;
import org.regimen.data.text.DateConvention;

/**
 * Writes random tables and dates in many dialects, and checks that they are read back unchanged.
 */
class CsvRoundTripTest {
  private static final List<String> WORDS =
      List.of("a", "b, c", "d;e", "f\tg", "say \"h\"", "two\nlines", "caf\u00E9", "i | j", "");

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(tries = 300, seed = "8")
  void aTableComesBackHoweverItIsSaved(@ForAll long seed) {
    Random random = new Random(seed);
    String separator = any(random, List.of(",", ";", "\t", "|"));
    String mark = any(random, List.of(".", ","));
    String end = any(random, List.of("\n", "\r\n"));
    String missing = any(random, List.of("", "NA", ".", ".b"));
    boolean quoteAll = random.nextBoolean();
    UnaryOperator<String> quoted =
        cell ->
            quoteAll || cell.contains(separator) || cell.contains("\"") || cell.contains("\n")
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    StringBuilder text = new StringBuilder(any(random, List.of("", end, "A title" + end + end)));
    text.append(Stream.of("id", " x ", "g").map(quoted).collect(Collectors.joining(separator)));
    double[] numbers = new double[2 + random.nextInt(30)];
    List<String> words = new ArrayList<>();
    for (int row = 0; row < numbers.length; row++) {
      double scaled = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 12);
      // The first number shows the decimal mark; 1,234 alone would be refused.
      numbers[row] =
          row == 0
              ? 0.5
              : any(
                  random,
                  List.of(scaled, Math.rint(scaled), random.nextInt(9999) / 1000.0, Double.NaN));
      words.add(any(random, WORDS));
      String number = Numbers.format(numbers[row] + 0.0).replace(".", mark);
      text.append(end.repeat(1 + random.nextInt(10) / 9));
      text.append(
          Stream.of("0" + row, number.isEmpty() ? missing : number, words.get(row))
              .map(quoted)
              .collect(Collectors.joining(separator)));
    }
    Charset charset =
        Charset.forName(any(random, List.of("UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1")));
    Table table = CsvFixtures.read(text.toString().getBytes(charset), CsvFixtures.WITH_ID);
    assertThat(CsvFixtures.x(table).values())
        .as("%s", text)
        .containsExactly(Arrays.stream(numbers).map(value -> value + 0.0).toArray());
    assertThat(CsvFixtures.cells(table.column("g").orElseThrow())).isEqualTo(words);
    assertThat(table.column("id").orElseThrow().text(1)).isEqualTo("01");
  }

  @Property(tries = 300, seed = "9")
  void datesAreReadRightlyOrNotAtAll(@ForAll long seed) {
    Random random = new Random(seed);
    String pattern =
        any(
            random,
            List.of(
                "dd/MM/yyyy", "M/d/yyyy", "d.M.yyyy", "yyyy-MM-dd", "ddMMMyyyy", "MMMM d, yyyy"));
    int[] days = random.ints(1 + random.nextInt(3), -30_000, 30_000).toArray();
    DateTimeFormatter formatter = DateTimeFormatter.ofPattern(pattern, Locale.US);
    Column column =
        Column.ofText(
            "x",
            Arrays.stream(days)
                .mapToObj(day -> formatter.format(LocalDate.ofEpochDay(day)))
                .toList());
    double[] expected = Arrays.stream(days).mapToDouble(day -> day * 86_400.0).toArray();
    assertThat(DateColumns.seconds(column).orElse(expected)).containsExactly(expected);
    DateConvention format =
        new DateConvention(DateConvention.Order.of(pattern), OptionalInt.empty());
    assertThat(
            DateColumns.seconds(
                    CsvFixtures.x(DateColumns.withIsoDates(Table.of(List.of(column)), format)))
                .orElseThrow())
        .containsExactly(expected);
  }
}
