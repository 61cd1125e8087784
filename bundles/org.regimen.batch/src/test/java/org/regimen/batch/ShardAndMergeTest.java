package org.regimen.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.regimen.batch.context.ConsoleProgress;
import org.regimen.data.file.Checksum;

/** Resuming, {@code --shard} and {@code merge}. */
class ShardAndMergeTest {
  private static final String[] RESULTS = {
    "estimates.csv", "curves.csv", "replicates.csv", "findings.csv", "comparisons.csv"
  };
  private static final String EVALUATE =
      "evaluate cole-2012 --subjects 150 --study @s.yaml --runs ";

  @TempDir private Path folder;
  private CommandLineFixture cli;

  @BeforeEach
  void setUp() throws IOException {
    cli = new CommandLineFixture(folder.resolve("project"));
  }

  private void shards(String command, String... shares) {
    for (String share : shares) {
      cli.expect(0, command + " --out @o --shard " + share);
    }
  }

  @Test
  void mergedShardsEqualOneRunEvenIfTheProjectHasMoved() throws IOException {
    cli.expect(0, "run @s.yaml --seed -4 --out @whole");
    shards("run @s.yaml --seed -4", "3/3", "1/3", "2/3");
    assertThat(cli.file("o/estimates.csv")).doesNotExist();
    Files.move(folder.resolve("project"), folder.resolve("moved"));
    cli = new CommandLineFixture(folder.resolve("moved"));
    assertThat(cli.expect(0, "merge @o")).contains("cohort: reusing 7 of 7", "reusing 2 of 2");
    cli.assertSame("o", "whole", RESULTS);
  }

  @Test
  void mergeNamesEachShardThatIsMissingCutOffOrOfAnotherRun() throws IOException {
    shards("run @s.yaml", "3/7");
    Path cut = cli.checkpoints("o").get(0);
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 1));
    shards("run @s.yaml --seed 9", "4/7");
    shards("run @s.yaml --replicates 8", "5/7");
    shards("run @s.yaml", "6/8", "2/7");
    assertThat(cli.expect(2, "merge @o"))
        .contains(
            "Shards 1, 7 of 7 are missing.",
            "Shard 3 of 7 is not finished.",
            "Shard 4 of 7 is not matching: there is a difference in the seed.",
            "Shard 5 of 7 is not matching: there is a difference in the number of replicates.",
            "Shard 6 of 7 is not matching: there is a difference in the number of shards.")
        .doesNotContain("Shard 2");
    assertThat(cli.file("o/estimates.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"s.yaml, exposed + l1, exposed + l2, study", "cohort.csv, ',0.1,', ',0.10,', data"})
  void aFileThatChangedAfterTheShardsRanIsRefused(String name, String old, String now, String part)
      throws IOException {
    shards("run @s.yaml", "1/2", "2/2");
    Files.writeString(cli.file(name), Files.readString(cli.file(name)).replace(old, now));
    assertThat(cli.expect(2, "merge @o"))
        .contains("Shards 1, 2 of 2 are not matching: there is a difference in the " + part + ".");
  }

  @Test
  void aDamagedRecordCountsAsMissing() throws IOException {
    shards("run @s.yaml", "1/2", "2/2");
    Files.writeString(cli.file("o/checkpoints/shard-2.properties"), "index=2\ncount=\\u00");
    assertThat(cli.expect(2, "merge @o")).contains("Shard 2 of 2 is missing.");
  }

  @Test
  void twoRunsIntoOneFolderLeaveOneWholeResultAndBothTheirWork() throws IOException {
    CommandLineFixture other = new CommandLineFixture(folder.resolve("project"));
    String run = "run @s.yaml --only cohort --out @o --seed ";
    CompletableFuture<String> first = CompletableFuture.supplyAsync(() -> other.expect(0, run + 1));
    cli.expect(0, run + 2);
    first.join();
    assertThat(cli.file("o/run.yaml"))
        .content()
        .contains(
            Checksum.of(cli.file("o/estimates.csv")).sha256(),
            Checksum.of(cli.file("o/replicates.csv")).sha256(),
            Checksum.of(cli.file("o/report.html")).sha256());
    for (int seed = 1; seed <= 2; seed++) {
      assertThat(cli.expect(0, run + seed + " --replicates 9")).contains("reusing 7 of 9");
    }
  }

  @Test
  void anEvaluationIsSharedResumedAndExtendedLikeARun() {
    String[] files = {"performance.csv", "runs.csv", "problems.csv", "evaluation.txt"};
    cli.expect(0, EVALUATE + "5 --out @whole");
    cli.expect(0, EVALUATE + "3 --out @o");
    shards(EVALUATE + 5, "2/2");
    assertThat(cli.output()).contains("reusing 1 of 2 runs");
    assertThat(cli.expect(2, "merge @o")).contains("Shard 1 of 2 is missing.");
    shards(EVALUATE + 5, "1/2");
    assertThat(cli.expect(0, "merge @o")).contains("reusing 5 of 5 runs");
    cli.assertSame("o", "whole", files);
    assertThat(List.of("--effect 0", "--seed 2", "--replicates 3", "--only cohort"))
        .allSatisfy(
            change ->
                assertThat(cli.expect(0, EVALUATE + "2 --out @o --shard 2/2 " + change))
                    .doesNotContain("reusing"));
  }

  @ParameterizedTest
  @CsvSource({
    "run @s.yaml --out @o --shard 0/3, from 1 to N",
    "run @s.yaml --out @o --shard 4/3, from 1 to N",
    "run @s.yaml --out @o --shard 3, from 1 to N",
    "run @s.yaml --out @o --shard /3, from 1 to N",
    "run @s.yaml --out @o --shard 1/99999999999, from 1 to N",
    "run @no.yaml --out @o --shard 1/2, There is no file",
    "merge @o, no such folder",
    "merge @, all are missing"
  })
  void badInputIsExplainedAndWritesNothing(String command, String message) {
    assertThat(cli.expect(2, command)).contains(message);
    assertThat(cli.file("o")).doesNotExist();
  }

  @Test
  void theTimeLeftIsFromTheReplicatesThatWereComputed() {
    Iterator<Long> clock = List.of(0L, 30_000_000_000L).iterator();
    try (ConsoleProgress progress = new ConsoleProgress(cli.terminal(), clock::next)) {
      progress.bootstrapping("main", 70, 100);
      progress.bootstrapping("main", 80, 100);
    }
    assertThat(cli.output()).contains("80/100, 1 min 0 s left");
  }
}
