package org.regimen.authoring.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyFile;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.Table;
import org.regimen.data.TableReader;
import org.regimen.data.internal.CsvTableReader;
import org.regimen.engine.Engine;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.inference.EstimateRow;
import org.regimen.estimator.casecohort.CaseCohort;
import org.regimen.estimator.gcomputation.GComputation;
import org.regimen.estimator.gformula.GFormula;
import org.regimen.estimator.ipwkm.IpwKaplanMeier;
import org.regimen.estimator.msmcox.MsmCox;
import org.regimen.estimator.snaft.Snaft;
import org.regimen.study.RunRequest;
import org.regimen.testing.StudyRunner;

class StudyDrafterTest {
  private static final List<TableReader> READERS = List.of(new CsvTableReader());
  private static final Engine ENGINE =
      new Engine(
          List.of(
              new GFormula(),
              new GComputation(),
              new IpwKaplanMeier(),
              new MsmCox(),
              new CaseCohort(),
              new Snaft()),
          READERS);

  @TempDir private Path folder;

  private DataSource source(String csv) throws IOException {
    return new DataSource(Files.writeString(folder.resolve("d.csv"), csv), Map.of());
  }

  private RoleAssignment guess(String csv) throws IOException {
    return TableProfile.withGuessedRoles(source(csv).read(READERS), Map.of()).roles();
  }

  private StudyDraft draft(DataSource source, Map<ColumnRole, String> given, String... methods) {
    Table table = source.read(READERS);
    StudyDrafter drafter =
        new StudyDrafter(
            ENGINE, source, table, TableProfile.withGuessedRoles(table, given).roles());
    return drafter.draft(
        folder.resolve("sub/study.yaml"),
        methods.length == 0 ? drafter.suitableEstimators() : List.of(methods),
        0,
        new RunMonitor() {});
  }

  /** The example's true hazard ratio is 0.5, and sickness confounds treatment and outcome. */
  @Test
  void aFirstStudyRecoversAKnownEffect() throws IOException {
    StudyDraft draft =
        draft(
            source(Files.readString(StudyRunner.example("structural-cox/cohort.csv"))),
            Map.of(),
            "msm-cox",
            "case-cohort");
    assertThat(draft.methods()).allMatch(method -> method.failure().isEmpty());
    draft.saveAs(folder.resolve("sub/study.yaml"));
    assertThat(draft.text()).contains("file: ../d.csv");
    EstimateRow ratio =
        ENGINE
            .run(
                ENGINE.check(RunRequest.of(folder.resolve("sub/study.yaml"))),
                1,
                new RunMonitor() {})
            .analyses()
            .get(0)
            .estimates()
            .stream()
            .filter(row -> row.key().estimand().name().equals("hazard-ratio"))
            .findFirst()
            .orElseThrow();
    assertThat(0.5).isBetween(ratio.interval().lower(), ratio.interval().upper());
    assertThat(ratio.interval().upper()).isLessThan(0.8);
    assertThatThrownBy(() -> draft.saveAs(folder.resolve("sub/study.yaml")))
        .hasMessageContaining("exists already");
  }

  @Test
  void aTreatmentWithLevelsGetsAStrategyForEach() {
    StudyDraft draft =
        draft(
            new DataSource(StudyRunner.example("baseline-policy/cohort.csv"), Map.of()),
            Map.of(ColumnRole.TREATMENT, "deprivation"));
    assertThat(draft.methods())
        .containsExactly(
            new StudyDraft.MethodAttempt("g-computation", Optional.empty()),
            new StudyDraft.MethodAttempt("msm-cox", Optional.empty()));
    assertThat(draft.text()).contains("all at 2:", "model: factor(deprivation) + age + insured");
  }

  @Test
  void oddNamesAreQuotedAndAMethodThatFailsIsNamed() throws IOException {
    String csv =
        Files.readString(StudyRunner.example("nested-aft/cohort.csv"))
            .replaceFirst("marker", "lab: value #1")
            .replaceFirst("therapy", "on therapy");
    StudyDraft draft = draft(source(csv), Map.of(), "snaft", "case-cohort");
    assertThat(draft.methods())
        .extracting(method -> method.failure().isPresent())
        .containsExactly(false, true);
    assertThat(draft.text())
        .contains("`lab: value #1`", "# case-cohort is left out.")
        .doesNotContain("estimator: case-cohort");
  }

  @Test
  void anAddedAnalysisAdjustsForWhatTheStudyDoes() throws IOException {
    Path path = StudyRunner.example("when-to-start/g-formula.yaml");
    StudyText study = StudyFile.read(path).text().transform(StudyText::new);
    Table rows = ENGINE.check(RunRequest.of(path)).preparedRows().orElseThrow();
    StudyText added = AnalysisDrafter.forExistingStudy(study, rows).add(study, "cox", new MsmCox());
    assertThat(added.value(KeyPath.of("analyses", "cox", "weights", "treatment", "denominator")))
        .isEqualTo("rcs(.time, 3) + male + age + log_cd4 + log_rna + aids");
    assertThat(added.text()).as("the other analyses' weights").startsWith(study.text());
    assertThat(ENGINE.check(RunRequest.of(path), added.text()).isRunnable()).isTrue();
  }

  @Test
  void rolesFollowBehaviourWhereNamesSayNothing() throws IOException {
    RoleAssignment roles =
        guess(
            "p,q,r,s,u\n1,0,0,0,5.1\n1,1,1,0,4.2\n1,2,0,1,4.0\n2,0,1,0,7.7\n2,1,1,0,1.0\n3,0,0,0,3.3\n");
    assertThat(roles)
        .isEqualTo(
            new RoleAssignment(
                Map.of(
                    ColumnRole.ID,
                    "p",
                    ColumnRole.TIME,
                    "q",
                    ColumnRole.TREATMENT,
                    "r",
                    ColumnRole.OUTCOME,
                    "s"),
                List.of("u")));
  }

  @Test
  void whatCouldBeEitherIsNotGuessed() throws IOException {
    assertThat(
            guess("id,smokeyrs,survtime,trt,death\n1,30,5,0,1\n2,3,7,1,0\n3,9,6,1,1\n")
                .of(ColumnRole.STOP))
        .isEqualTo("survtime");
    assertThat(guess("id,months,days,trt,status\n1,30,5,0,1\n2,3,7,1,2\n3,9,6,1,2\n").missing())
        .containsExactly(ColumnRole.STOP, ColumnRole.OUTCOME);
  }

  @Test
  void columnsThatKnowTheFutureOrTheTreatmentAreNotAdjustedFor() throws IOException {
    RoleAssignment roles =
        guess(
            """
        id,k,a,y,cd4,root,last,ever,total
        1,0,0,0,9,3,2,1,0
        1,1,0,0,4,2,2,1,0
        1,2,1,1,16,4,2,1,1
        2,0,1,0,1,1,1,0,1
        2,1,1,0,25,5,1,0,2
        3,0,0,1,36,6,0,1,0
        4,0,0,0,49,7,0,0,0
        """);
    assertThat(roles.covariates()).containsExactly("cd4");
  }
}
