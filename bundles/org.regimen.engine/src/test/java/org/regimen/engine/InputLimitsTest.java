package org.regimen.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.formula.Expression;
import org.regimen.formula.Formula;
import org.regimen.formula.ModelTerms;
import org.regimen.formula.Panel;

/** Tests that input just past each size limit is refused, with a message that names the limit. */
class InputLimitsTest {
  private @TempDir Path folder;

  private List<String> errors(String study) {
    return new ShareEstimatorFixture(folder).errors(study, ShareEstimatorFixture.ROWS);
  }

  private static String derive(String definitions) {
    return ShareEstimatorFixture.DATA.replace("}", ", derive: {" + definitions + "}}")
        + ShareEstimatorFixture.ANALYSIS;
  }

  private static String joined(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(", "));
  }

  @Test
  void expressions() {
    assertThat(errors(derive("z: " + "(".repeat(299) + "a" + ")".repeat(299)))).isEmpty();
    assertThat(errors(derive("z: " + "(".repeat(300) + "a" + ")".repeat(300))))
        .singleElement()
        .asString()
        .contains("300 operations deep");
    assertThat(errors(derive("z: " + "1".repeat(100_001))))
        .singleElement()
        .asString()
        .contains("100000 characters")
        .hasSizeLessThan(500);
    assertThat(errors(derive("z: 'a %in% c(" + joined(6, k -> "1:10000") + ")'")))
        .singleElement()
        .asString()
        .contains("50000 values");
    assertThat(errors(derive("z0: a, " + joined(700, k -> "z" + (k + 1) + ": -z" + k))))
        .anyMatch(text -> text.contains("600 operations deep"));
  }

  @Test
  void aliases() {
    String doubling =
        IntStream.range(0, 20)
            .mapToObj(k -> "k%d: &k%<d [*k%d, *k%<d]\n".formatted(k + 1, k))
            .collect(Collectors.joining());
    assertThat(errors("k0: &k0 x\n" + doubling))
        .singleElement()
        .asString()
        .contains("200000 values");
    assertThat(errors("k0: &k0 " + "x".repeat(50_000) + "\n" + doubling))
        .singleElement()
        .asString()
        .contains("4000000 characters");
    assertThat(errors("k: " + "[".repeat(51) + "]".repeat(51)))
        .singleElement()
        .asString()
        .contains("50 deep");
  }

  @Test
  void strategiesAndAnalyses() {
    BiFunction<Integer, Integer, String> families =
        (count, size) ->
            ShareEstimatorFixture.DATA
                + ShareEstimatorFixture.ANALYSIS
                + "strategies: {"
                + joined(
                    count,
                    k ->
                        "'s"
                            + k
                            + " {x}': {set: t > x, each: {x: ["
                            + joined(size, Integer::toString)
                            + "]}}")
                + "}";
    assertThat(errors(families.apply(1, 1000))).isEmpty();
    assertThat(errors(families.apply(1, 1001))).singleElement().asString().contains("1000 members");
    assertThat(errors(families.apply(6, 1000)))
        .singleElement()
        .asString()
        .contains("5000 strategies");
    assertThat(
            errors(
                ShareEstimatorFixture.DATA
                    + "analyses: {"
                    + joined(1001, k -> "a" + k + ": {estimator: share}")
                    + "}"))
        .singleElement()
        .asString()
        .contains("1000 analyses");
  }

  @Test
  void designs() {
    String rows =
        "id,t,a,y,u,v\n"
            + IntStream.range(0, 1001)
                .mapToObj(k -> "%d,0,%d,%<d,%d,%d\n".formatted(k, k % 2, k % 50, k % 41))
                .collect(Collectors.joining());
    Panel panel =
        new ShareEstimatorFixture(folder)
            .analysis(ShareEstimatorFixture.DATA + ShareEstimatorFixture.ANALYSIS, rows)
            .cohort()
            .panel();
    Function<String, ModelTerms> terms =
        text ->
            new ModelTerms(
                Formula.of(Expression.parse(text, "here"), Map.of()),
                panel,
                IntStream.range(0, 1001).toArray());
    assertThatThrownBy(() -> terms.apply("factor(id)"))
        .hasMessageContaining("1001 categories, and 1000 is the most");
    assertThatThrownBy(() -> terms.apply("factor(u) * factor(v)"))
        .hasMessageContaining("2000 columns");
  }

  @Test
  void aSplineOfLagsThatShareTheirDefaultsIsCompiledOnce() {
    String study =
        derive("z0: t, " + joined(80, k -> "z%d: 'lag(z%d, 10000, z%<d)'".formatted(k + 1, k)));
    Panel panel =
        new ShareEstimatorFixture(folder)
            .analysis(study, ShareEstimatorFixture.ROWS)
            .cohort()
            .panel();
    Formula formula =
        Formula.of(Expression.parse("rcs(z80, knots = c(0, 0.5, 1))", "here"), Map.of());
    assertThat(panel.values(new ModelTerms(formula, panel, new int[] {0, 1}).columns())[0])
        .containsExactly(0, 1, 0, 1);
  }
}
