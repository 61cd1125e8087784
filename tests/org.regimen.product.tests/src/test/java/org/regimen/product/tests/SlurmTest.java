package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The product on a real Slurm. */
class SlurmTest {
  private static final String REPLICATES = "--replicates=160";

  @TempDir private Path cluster;
  @TempDir private Path folder;

  private Path results() {
    return folder.resolve("it's 100%a $HOME");
  }

  private static String study() {
    return Product.ROOT.resolve("examples/structural-cox/study.yaml").toString();
  }

  private String submit(LocalSlurm slurm) throws Exception {
    ProcessBuilder builder =
        slurm.process(
            List.of(
                Product.HOME.resolve("bin/regimen").toString(),
                "submit",
                study(),
                "--only=weighted",
                REPLICATES,
                "--out=" + results(),
                "--shards=2",
                "--partition=work",
                "--account=lab",
                "--time=10",
                "--mem=1G"));
    builder.environment().put("REGIMEN_HOME", Product.userFolder(folder).toString());
    Process process = builder.directory(folder.toFile()).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  private String log(String name) throws IOException {
    Path file = results().resolve("slurm").resolve(name + ".log");
    return Files.exists(file) ? Files.readString(file) : "";
  }

  private static String job(String said, String words) {
    Matcher id = Pattern.compile(words + " (\\d+)\\.").matcher(said);
    assertThat(id.find()).as(said).isTrue();
    return id.group(1);
  }

  @Test
  void aKilledTaskAloneIsSubmittedAgainAndTheResultsAreThoseOfOneRun() throws Exception {
    try (LocalSlurm slurm = new LocalSlurm(cluster)) {
      slurm.start();
      String first = submit(slurm);
      String array = job(first, "Shards 1, 2 of 2 are submitted as job array");
      slurm.await("shard 2", () -> log("shard-2-job-" + array).contains("bootstrap 8/80"));
      slurm.call("scancel", "--batch", "--signal=KILL", array + "_2");
      assertThat(slurm.call("scontrol", "show", "job", array + "_1"))
          .contains("Partition=work", "TimeLimit=00:10:00", "MinMemoryNode=1G");
      slurm.awaitEmptyQueue();
      assertThat(log("merge-job-" + job(first, "The merge is job")))
          .contains("Shard 2 of 2 is not finished.");
      assertThat(results().resolve("estimates.csv")).doesNotExist();

      String again = job(submit(slurm), "Shard 2 of 2 is submitted as job array");
      Product.Exit single =
          Product.run(folder, "", "run", study(), "--only=weighted", REPLICATES, "--out=single");
      assertThat(single.status()).as(single.output()).isZero();
      slurm.awaitEmptyQueue();
      assertThat(log("shard-1-job-" + again)).isEmpty();
      assertThat(log("shard-2-job-" + again)).containsPattern("reusing \\d+ of 80");
      for (String file : List.of("estimates.csv", "replicates.csv", "findings.csv")) {
        assertThat(results().resolve(file))
            .hasSameBinaryContentAs(folder.resolve("single").resolve(file));
      }
    }
  }
}
