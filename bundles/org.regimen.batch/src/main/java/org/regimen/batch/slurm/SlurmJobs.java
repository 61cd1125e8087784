package org.regimen.batch.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.regimen.batch.command.ShardableCommand;
import org.regimen.batch.shard.ShardStatus;
import org.regimen.batch.shard.ShardableWork;
import org.regimen.batch.shard.ShellQuoting;
import org.regimen.data.InputException;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.report.text.TerminalText;

/**
 * Builds the sbatch commands and scripts of a submission: a job array with one task for each shard,
 * and a job that merges them. A job's name holds digests of the folder and of the work, by which a
 * later submission recognises it in the queue.
 */
final class SlurmJobs {
  private static final int DIGITS = 8;

  /**
   * A job's script. It sets the heap to three quarters of the job's memory, because Java does not
   * detect that limit on every cluster. A user's own -Xmx comes later, and so takes precedence.
   */
  private static final String SCRIPT =
      """
      #!/bin/sh
      if [ "${SLURM_MEM_PER_NODE:-0}" -gt 0 ]; then
        export JAVA_OPTS="-Xmx$((SLURM_MEM_PER_NODE * 3 / 4))m ${JAVA_OPTS:-}"
      fi
      exec %s
      """;

  private final Path folder;
  private final List<String> words;
  private final int shards;
  private final List<String> resources;
  private final String threads;
  private final String launcher = launcher().toString();
  private final String folderPrefix;
  private final String name;

  SlurmJobs(ShardableCommand command, ShardableWork work, int shards, SlurmArguments arguments)
      throws IOException {
    folder = command.folder().toAbsolutePath();
    words = command.commandLine(Path::toAbsolutePath);
    this.shards = shards;
    resources = arguments.flags();
    threads = "--threads=" + arguments.threads();
    String place = folder.toFile().getCanonicalPath();
    folderPrefix = "regimen-" + digest(Fingerprint.EMPTY.with("folder", List.of(place))) + "-";
    name =
        folderPrefix + digest(work.fingerprint().with("shards", List.of(Integer.toString(shards))));
    requireSafeCharacters();
  }

  private static String digest(Fingerprint fingerprint) {
    return fingerprint.digest().substring(0, DIGITS);
  }

  /**
   * Refuses a backslash in the folder, which turns off Slurm's % patterns in a log's name, and a
   * control character in any argument, since a line break could end the script early.
   */
  private void requireSafeCharacters() {
    if (folder.toString().contains("\\")) {
      throw new InputException(
          folder.toString(),
          "Slurm cannot write its logs to a folder with a backslash in its path.",
          "Choose another with --out.");
    }
    Stream.of(List.of(folder.toString(), launcher), words, resources)
        .flatMap(List::stream)
        .filter(word -> !TerminalText.withoutControls(word).equals(word))
        .findFirst()
        .ifPresent(
            word -> {
              throw new InputException(
                  word, "This holds a line break or another control character.", "Rename it.");
            });
  }

  /** The script that started this Regimen. */
  private static Path launcher() {
    String inProduct =
        System.getProperty("osgi.install.area", "")
            .replaceFirst("^file:(.*?)/?$", "$1/bin/regimen");
    String given = System.getProperty("regimen.launcher", inProduct);
    if (given.isEmpty()) {
      throw new SlurmClient.UnavailableException(
          "The jobs would not know how to start Regimen. Submit with the 'regimen' script.");
    }
    return Path.of(given).toAbsolutePath();
  }

  Path logs() {
    return folder.resolve("slurm");
  }

  /** Whether a job writes to this folder. */
  boolean sharesFolder(SlurmClient.QueuedJob job) {
    return job.name().startsWith(folderPrefix);
  }

  boolean isShard(SlurmClient.QueuedJob job) {
    return job.name().equals(name);
  }

  boolean isMerge(SlurmClient.QueuedJob job) {
    return job.name().equals(name + "-merge");
  }

  List<String> arrayCommand(List<Integer> indexes) {
    return sbatch(name, "shard-%a-job-%A.log", List.of("--array=" + ShardStatus.ranges(indexes)));
  }

  /**
   * Returns the sbatch command of the merge. The merge starts when the arrays end, even if they
   * fail, so that its log names any shard that failed.
   */
  List<String> mergeCommand(List<String> arrays) {
    return sbatch(
        name + "-merge",
        "merge-job-%j.log",
        arrays.isEmpty()
            ? List.of()
            : List.of("--dependency=afterany:" + String.join(":", arrays)));
  }

  private List<String> sbatch(String job, String log, List<String> more) {
    return Stream.of(
            List.of("sbatch", "--parsable", "--job-name=" + job),
            more,
            List.of("--nodes=1", "--ntasks=1"),
            resources,
            List.of(
                "--export=ALL",
                "--open-mode=append",
                "--output=" + logs().toString().replace("%", "%%") + "/" + log))
        .flatMap(List::stream)
        .toList();
  }

  String arrayScript() {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(words);
    command.addAll(List.of("--out=" + folder, threads));
    return SCRIPT.formatted(
        ShellQuoting.line(command) + " --shard=\"$SLURM_ARRAY_TASK_ID/" + shards + "\"");
  }

  String mergeScript() {
    return SCRIPT.formatted(
        ShellQuoting.line(List.of(launcher, "merge", folder.toString(), threads)));
  }
}
