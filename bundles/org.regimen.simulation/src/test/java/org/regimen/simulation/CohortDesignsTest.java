package org.regimen.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.regimen.api.Estimand;
import org.regimen.api.Key;
import org.regimen.data.Table;

/** Tests the generators' stated properties, and their true values against direct calculation. */
class CohortDesignsTest {
  private static final double NO_TIME = Double.NaN;

  static List<double[]> rows(String csv) {
    return csv.lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static double mean(
      Stream<ColeDesign.Person> people, ToDoubleFunction<ColeDesign.Person> f) {
    return people.mapToDouble(f).average().orElseThrow();
  }

  @Test
  void theExamplesCohortsComeFromTheDesigns() throws IOException {
    Path examples = Path.of("..", "..", "examples");
    assertThat(CohortDesigns.named("nested-aft", OptionalDouble.empty()).cohort(1500, 2005))
        .isEqualTo(Files.readString(examples.resolve("nested-aft/cohort.csv")));
    assertThat(CohortDesigns.named("baseline-policy", OptionalDouble.empty()).cohort(1500, 2020))
        .isEqualTo(Files.readString(examples.resolve("baseline-policy/cohort.csv")));
  }

  /** Each tolerance is about three standard errors. */
  @Test
  void colesPeopleHaveThePapersMarginsAndHazardRatio() {
    ColeDesign design = new ColeDesign(ColeDesign.EFFECT);
    RandomDraws draws = new RandomDraws(1);
    List<ColeDesign.Person> people =
        Stream.generate(() -> design.draw(draws)).limit(200_000).toList();
    assertThat(mean(people.stream(), ColeDesign.Person::first)).isCloseTo(1.0 / 3, within(0.0032));
    assertThat(mean(people.stream(), ColeDesign.Person::l1)).isCloseTo(0.5, within(0.0034));
    assertThat(mean(people.stream().filter(p -> p.first() == 0), ColeDesign.Person::later))
        .isCloseTo(0.5, within(0.0042));
    // Exposure at entry is randomised, so these people show the lifetime under "always": mean 2.
    assertThat(mean(people.stream().filter(p -> p.first() == 1), ColeDesign.Person::lifetime))
        .isCloseTo(2, within(0.024));
  }

  @Test
  void colesCohortHasAQuarterOfCasesAndAFifthInTheSubcohort() {
    List<double[]> rows = rows(new ColeDesign(0).cohort(1000, 7));
    assertThat(rows.stream().filter(row -> row[6] == 1)).hasSize(250);
    assertThat(rows.stream().filter(row -> row[1] == 0 && row[7] == 1)).hasSize(200);
  }

  @Test
  void theExactPolicyRiskIsTheMeanOverDrawnPeople() {
    BaselinePolicyDesign design = new BaselinePolicyDesign(0.4);
    RandomDraws draws = new RandomDraws(1);
    double drawn =
        Stream.generate(() -> BaselinePolicyDesign.Person.draw(draws))
            .limit(200_000)
            .mapToDouble(person -> design.risk(person, 1, 30))
            .average()
            .orElseThrow();
    assertThat(design.truth().of(Key.of(Estimand.RISK, "down by 1"), 30.5).orElseThrow().value())
        .isCloseTo(drawn, within(0.0004));
  }

  @Test
  void theEffectSetsEveryTruth() {
    TrueValues truth = CohortDesigns.named("nested-aft", OptionalDouble.of(Math.log(2))).truth();
    Key ratio = Key.ofTerm(new Estimand("time-ratio", Estimand.Kind.RATIO), "therapy");
    assertThat(truth.of(ratio, NO_TIME).orElseThrow().value()).isCloseTo(0.5, within(1e-15));
    assertThat(truth.of(Key.of(Estimand.RISK, "always"), 2))
        .isEqualTo(truth.of(Key.of(Estimand.RISK, "never"), 4))
        .isPresent();
    assertThat(truth.of(ratio.withTerm("male"), NO_TIME)).isEmpty();
    assertThat(truth.of(Key.of(Estimand.RISK, "never").withTerm("men"), 4)).isEmpty();
  }

  /** Two people with risks (0.2, 0.4) under a and (0.1, 0.5) under b. */
  @Test
  void aSimulatedContrastsErrorAllowsForSharedPeople() {
    Map<String, double[]> risks =
        Map.of("a", new double[] {0.2, 0.4}, "b", new double[] {0.1, 0.5});
    TrueValues truth =
        new TrueValues(
            List.of(
                TrueValues.Intervention.of("a", DesignRule.set("x", "0")),
                TrueValues.Intervention.of("b", DesignRule.set("x", "1"))),
            List.of(0.5),
            new SimulatedRisks(
                List.of("a", "b"),
                1,
                0.5,
                2,
                (person, strategy) -> new double[] {requireNonNull(risks.get(strategy))[person]}),
            List.of());
    Table table = truth.table();
    assertThat(table.column("estimate").orElseThrow().values())
        .containsExactly(new double[] {0.3, 0.3, 0, 1}, within(1e-12));
    assertThat(table.column("mc_se").orElseThrow().values())
        .containsExactly(new double[] {0.1, 0.2, 0.1, 0.1 / 0.3}, within(1e-12));
    assertThat(truth.of(Key.of(Estimand.RISK, "a"), 0.49).orElseThrow().value()).isZero();
  }
}
