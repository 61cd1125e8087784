package org.regimen.batch.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.batch.CommandLineFixture;
import org.regimen.data.InputException;
import picocli.CommandLine;

/**
 * Tests {@code submit} against a fake Slurm that records its calls. The product's tests use a real
 * one.
 */
@DisabledOnOs(OS.WINDOWS)
@ResourceLock(Resources.SYSTEM_PROPERTIES)
class SubmitTest {
  private static final String SUBMIT = "@s.yaml --shards 4 --out @o";

  @TempDir private Path folder;
  private CommandLineFixture cli;
  private final List<String> calls = new ArrayList<>();
  private String queue = "";
  private String refusal = "";
  private int jobs = 100;

  @BeforeEach
  void setUp() throws IOException {
    cli = new CommandLineFixture(folder.resolve("it's 100% $(mine) `too`"));
    System.setProperty("regimen.launcher", cli.file("regimen").toString());
  }

  @AfterEach
  void tearDown() {
    System.clearProperty("regimen.launcher");
  }

  private SlurmClient.ProcessResult answer(List<String> command, String input) {
    if (command.get(0).equals("squeue")) {
      return new SlurmClient.ProcessResult(0, "7 N/A another job\n" + queue, "");
    }
    calls.add(String.join(" ", command));
    return refusal.isEmpty()
        ? new SlurmClient.ProcessResult(0, "Welcome.\n" + ++jobs + ";cluster\n", "")
        : new SlurmClient.ProcessResult(1, "", refusal);
  }

  private int submit(String arguments) throws IOException {
    calls.clear();
    SubmitCommand command =
        new SubmitCommand(
            CommandLineFixture.INSTALLED, cli.terminal(), new SlurmClient(this::answer));
    new CommandLine(command).parseArgs(cli.words(arguments));
    return command.call();
  }

  private String jobName() {
    return calls.get(0).replaceFirst(".*--job-name=(\\S+).*", "$1");
  }

  private void finish(int... shards) {
    for (int shard : shards) {
      cli.expect(0, "run @s.yaml --out @o --shard " + shard + "/4");
    }
  }

  @Test
  void onlyWhatFailedIsSubmittedAgain() throws IOException {
    submit(SUBMIT + " --partition short --account lab --time 1-12 --mem 4G --threads 2");
    assertThat(calls)
        .hasSize(2)
        .allSatisfy(
            call ->
                assertThat(call)
                    .contains(
                        "--cpus-per-task=2 --partition=short --account=lab --time=1-12 --mem=4G",
                        "100%% $(mine)"));
    assertThat(calls.get(0)).contains("--array=1-4 ");
    assertThat(calls.get(1)).contains("--dependency=afterany:101 ");

    String name = jobName();
    finish(2);
    queue = "101 4 %1$s\n102 N/A %1$s-merge\n".formatted(name);
    submit(SUBMIT);
    assertThat(calls.get(0)).contains("--array=1,3 ");
    assertThat(calls.get(1)).isEqualTo("scancel 102");
    assertThat(calls.get(2)).contains("--dependency=afterany:101:103 ");

    finish(1, 3);
    submit(SUBMIT);
    assertThat(calls).isEmpty();
    assertThatThrownBy(() -> submit(SUBMIT + " --seed 5")).hasMessageContaining("scancel 101 102");

    finish(4);
    queue = "";
    submit(SUBMIT);
    assertThat(calls).singleElement().asString().contains("-merge").doesNotContain("--dependency");

    cli.expect(0, "merge @o");
    submit(SUBMIT);
    assertThat(calls).isEmpty();
    assertThat(cli.output()).contains("Nothing to submit");

    submit(SUBMIT + " --replicates 9");
    assertThat(cli.expect(2, "merge @o")).contains("not finished");
  }

  @Test
  void slurmsOwnWordsExplainARefusal() throws IOException {
    refusal = "sbatch: error: invalid partition specified: x";
    assertThatThrownBy(() -> submit(SUBMIT + " --partition x"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(refusal);
    refusal = "Batch job submission failed: Unable to contact slurm controller (connect failure)";
    assertThat(submit(SUBMIT)).isEqualTo(1);
    assertThat(cli.output()).contains(refusal);
  }

  /**
   * Runs the printed script with a fake sbatch that runs each job at once, and a fake launcher that
   * prints its arguments.
   */
  @Test
  void aDryRunChangesNothingAndPrintsAScriptInWhichNamesStayText() throws Exception {
    String study = cli.file("s.yaml").toString();
    assertThat(cli.regimen("submit", study, "--shards=3", "--only", "it's $other", "--dry-run"))
        .isZero();
    Path results = cli.file("s-results");
    assertThat(results).doesNotExist();
    Files.writeString(cli.file("regimen"), "#!/bin/sh\nprintf '%s\\n' \"$JAVA_OPTS\" \"$@\"\n");
    assertThat(cli.file("regimen").toFile().setExecutable(true)).isTrue();
    String script =
        """
        export SLURM_ARRAY_TASK_ID=2 SLURM_MEM_PER_NODE=4096 JAVA_OPTS=-Dmine
        sbatch() { echo "$3" >&2; sh >&2; echo '55;cluster'; }
        """
            + cli.output();
    Process shell = new ProcessBuilder("sh", "-c", script).start();
    assertThat(shell.errorReader(StandardCharsets.UTF_8).lines())
        .containsExactly(
            "--array=1-3",
            "-Xmx3072m -Dmine",
            "run",
            study,
            "--only=it's $other",
            "--out=" + results,
            "--threads=1",
            "--shard=2/3",
            "--dependency=afterany:55",
            "-Xmx3072m -Dmine",
            "merge",
            results.toString(),
            "--threads=1");
    assertThat(shell.waitFor()).isZero();
  }

  @Test
  void anEvaluationTakesItsOptionsOnEitherSide() {
    assertThat(
            cli.expect(
                0,
                "submit --shards 2 evaluate cole-2012 --runs 4 --time 10 --effect -0.5"
                    + " --study @s.yaml --out @o --dry-run"))
        .contains("--array=1-2", "--time=10", " evaluate cole-2012 ", "--effect -0.5 --runs=4");
  }

  @ParameterizedTest
  @CsvSource({
    "--shards 2, STUDY",
    "@s.yaml, --shards",
    "@s.yaml --shards 0, --shards",
    "@s.yaml --shards 2 --shard 1/2, --shard",
    "@s.yaml --shards 2 --time 2h, hours:minutes:seconds",
    "@s.yaml --shards 2 --mem 1.5G, 1500M",
    "@s.yaml --shards 2 --partiton x, --partiton",
    "@s.yaml --shards 2 --only chort, cohort",
    "@s.yaml --shards 2 --out @a\\b, backslash",
    "evaluate cole-2012 --shards 2 --out @o, --runs"
  })
  void badInputIsExplained(String arguments, String message) {
    assertThat(cli.expect(2, "submit --dry-run " + arguments)).contains(message);
  }
}
