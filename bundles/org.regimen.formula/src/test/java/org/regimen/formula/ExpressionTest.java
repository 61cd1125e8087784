package org.regimen.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.data.Column;
import org.regimen.data.InputException;
import org.regimen.data.Table;

class ExpressionTest {
  private final Panel panel = PanelFixtures.small();

  private String values(String text) {
    Quantity quantity = panel.compile(PanelFixtures.parse(text));
    return Arrays.stream(panel.values(quantity))
        .mapToObj(v -> Double.isNaN(v) ? "NA" : quantity.label(v))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-2^2; -4",
        "2^3^2; 512",
        "2^-1 * 4; 2",
        "8 - 3 - 2; 3",
        "8 / 4 / 2; 1",
        "1 + 2 * 3; 7",
        "!1 == 2; 1",
        "1 | 0 & 0; 1",
        "!0 & 0; 0",
        "-7 %% 3; 2",
        "2 * 3 %in% 3:4; 2",
        "1<-1; 0",
        "NA & FALSE; 0",
        "NA | TRUE; 1",
        "NA & TRUE; NA",
        "NA %in% c(1); 0",
        "ifelse(NA, 1, 2); NA",
        "pmin(3, 1, 2); 1",
        "pmax(1, NA); NA",
        "log(8, base = 2); 3",
        "log10(1e3) + sqrt(4) + abs(-1) + floor(1.9) + exp(0); 8",
        "Inf > 1e308; 1"
      })
  void operatorsFollowR(String text, String value) {
    assertThat(values(text)).startsWith(value + " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "lag(x); 0 2 4 1 0 3",
        "lag(x, 2, -1); -1 -1 2 4 -1 -1",
        "lag(lag(x)); 0 0 2 4 0 0",
        "lag(x, default = first(x)); 2 2 4 1 3 3",
        "first(twice); 4 4 4 4 6 6",
        "cumsum(x); 2 6 7 12 3 9",
        "lag(cummean(x)) * 3; 0 6 9 7 0 9",
        "cummax(x); 2 4 4 5 3 6",
        "cummin(x); 2 2 1 1 3 3",
        "since(v); 1 0 1 2 1 2",
        "lag(since(x > 3)); 0 1 0 1 0 1",
        "cumsum(lag(cumsum(1))) + .time; 0 2 5 9 0 2",
        "is.na(`odd name`); 0 1 0 0 0 0",
        "cummax(`odd name`); 1 NA NA NA 1 1",
        "site != \"b\"; 0 1 1 0 1 1",
        "site %in% c(\"a\", \"C\"); 0 1 1 0 1 1",
        "lag(site); a b C a a a",
        "lag(factor(x)); 1 2 4 1 1 3",
        "ifelse(v, \"A\", site); b A a b a C",
        "cut(x, c(1, 4, Inf)); (1,4] (1,4] NA (4,Inf] (1,4] (4,Inf]"
      })
  void functionsWorkWithinSubjects(String text, String expected) {
    assertThat(values(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "twise; Did you mean 'twice'",
        "x = 1; write ==",
        "1 < x < 3; second comparison",
        "(x; ends too early",
        "max(x, 1); pmax",
        "system(\"ls\"); no function system",
        "lag(x, -1); cannot look back",
        "lag(x, v); fixed number",
        "lag(x, k = 1); does not take",
        "site + 1; is text",
        "site == \"c\"; is never",
        "x == \"Yes\"; is a number",
        "count > 2; line 3, subject p, column count: '<50' is not a number",
        "loop; through itself",
        "c(1, 2); list of values",
        "log(rcs(x, 3)); outermost",
        "x $ y; no meaning"
      })
  void faultsSayWhatToDo(String text, String message) {
    assertThatThrownBy(() -> values(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void depthIsBounded() {
    for (String text :
        List.of("(".repeat(5000) + "x", "x" + "+x".repeat(5000), "-".repeat(5000) + "x")) {
      assertThatThrownBy(() -> values(text)).hasMessageContaining("operations deep");
    }
  }

  @Property(tries = 3000, seed = "6")
  void anyTextHasAValueOrAClearFault(
      @ForAll
          @StringLength(max = 8)
          @Chars({'x', 'v', 'c', '1', '.', '(', ')', '-', '^', '!', ',', '=', ':', '"', '<'})
          String text) {
    try {
      assertThat(values(text).split(" ")).hasSizeLessThanOrEqualTo(6);
    } catch (InputException fault) {
      assertThat(fault.remedy()).isNotEmpty();
    }
  }

  @Property(tries = 20, seed = "7")
  void blocksOfUnevenHistoriesEqualAPlainLoop(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int back) {
    Random random = new Random(seed);
    int[] firstRows = new int[600];
    Arrays.setAll(firstRows, s -> s == 0 ? 0 : firstRows[s - 1] + 1 + random.nextInt(9));
    double[] x = random.ints(firstRows[599], 0, 9).asDoubleStream().toArray();
    Panel many =
        Panel.of(
            Table.of(List.of(Column.ofNumbers("x", x))),
            Collections.nCopies(599, "s"),
            firstRows,
            new double[x.length],
            Map.of());
    double[] expected = new double[x.length];
    for (int row = 0; row < x.length; row++) {
      int first = firstRows[many.subjectOf(row)];
      expected[row] = x[first] + Arrays.stream(x, first, Math.max(first, row - back + 1)).sum();
    }
    assertThat(
            many.values(
                many.compile(PanelFixtures.parse("first(x) + lag(cumsum(x), " + back + ")"))))
        .containsExactly(expected);
  }
}
