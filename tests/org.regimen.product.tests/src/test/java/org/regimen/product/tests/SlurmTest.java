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

/** Tests {@code regimen submit} on a real Slurm cluster of one local node. */
class SlurmTest {
  /** The task that HANG names never ends its fourth replicate. */
  private static final String HANGING =
      """
      String task = System.getenv("SLURM_ARRAY_TASK_ID");
      if (task != null && task.equals(System.getenv("HANG")) && ++calls == 4) {
        new java.util.concurrent.CompletableFuture<Void>().join();
      }
      return 1;
      """;

  @TempDir private Path cluster;
  @TempDir private Path folder;

  private Path results() {
    return folder.resolve("it's 100%a $HOME");
  }

  private String submit(LocalSlurm slurm, String hang) throws Exception {
    ProcessBuilder builder =
        slurm.process(
            List.of(
                BuiltProduct.HOME.resolve("bin/regimen").toString(),
                "submit",
                "s.yaml",
                "--out=" + results().getFileName(),
                "--shards=2",
                "--partition=work",
                "--account=lab",
                "--time=10",
                "--mem=1G"));
    builder.environment().put("REGIMEN_HOME", BuiltProduct.userFolder(folder).toString());
    builder.environment().put("HANG", hang);
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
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
      new NoisePlugin(folder, HANGING);
      String first = submit(slurm, "2");
      String array = job(first, "Shards 1, 2 of 2 are submitted as job array");
      slurm.await("shard 2", () -> log("shard-2-job-" + array).contains("bootstrap 3/10"));
      assertThat(slurm.call("scontrol", "show", "job", array + "_2"))
          .contains("Partition=work", "Account=lab", "TimeLimit=00:10:00", "MinMemoryNode=1G");
      assertThat(submit(slurm, "")).contains("still waiting or running", "Nothing to submit");
      slurm.call("scancel", "--batch", "--signal=KILL", array + "_2");
      slurm.awaitEmptyQueue();
      assertThat(log("merge-job-" + job(first, "The merge is job")))
          .contains("Shard 2 of 2 is not finished.");
      assertThat(results().resolve("estimates.csv")).doesNotExist();

      String again = job(submit(slurm, ""), "Shard 2 of 2 is submitted as job array");
      BuiltProduct.Exit single = BuiltProduct.run(folder, "", "run", "s.yaml", "--out=single");
      assertThat(single.status()).as(single.output()).isZero();
      slurm.awaitEmptyQueue();
      assertThat(log("shard-1-job-" + again)).isEmpty();
      assertThat(log("shard-2-job-" + again)).contains("noise: reusing 3 of 10");
      for (String file : List.of("estimates.csv", "replicates.csv", "findings.csv")) {
        assertThat(results().resolve(file))
            .hasSameBinaryContentAs(folder.resolve("single").resolve(file));
      }
    }
  }
}
