package org.regimen.batch.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.regimen.data.InputException;

/** Calls sbatch, squeue and scancel, as the manual pages of Slurm 22.05 describe them. */
public final class SlurmClient {
  /** With --parsable, sbatch prints the id and perhaps the cluster. A site may add other lines. */
  private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(;\\S*)?$");

  private static final Pattern QUEUED = Pattern.compile("(?m)^(\\d+) (\\S+) (\\S+)$");
  private static final Pattern UNREACHABLE =
      Pattern.compile("(?i)unable to contact|timed out|configuration|authentication");

  private final ProcessRunner caller;

  /** Runs a program with the given standard input, and waits for it to exit. */
  interface ProcessRunner {
    ProcessResult call(List<String> command, String input) throws IOException;
  }

  record ProcessResult(int status, String out, String err) {}

  /**
   * A job, or one task of an array, that is waiting or running.
   *
   * @param id the job's id; for an array task, the id of its array
   * @param index the task's index in its array; 0 for a job that is not in an array
   */
  record QueuedJob(String id, int index, String name) {}

  /** Slurm cannot be used, through no fault of the arguments. */
  static final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnavailableException(String message) {
      super(message);
    }
  }

  SlurmClient(ProcessRunner caller) {
    this.caller = caller;
  }

  /** Returns a client that runs the Slurm commands on the PATH. */
  public static SlurmClient installed() {
    return new SlurmClient(SlurmClient::start);
  }

  private static ProcessResult start(List<String> command, String input) throws IOException {
    Path errors = Files.createTempFile("regimen-", ".txt");
    Path script = Files.writeString(Files.createTempFile("regimen-", ".sh"), input);
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectInput(script.toFile()).redirectError(errors.toFile());
      // The user's SQUEUE_ and SCANCEL_ variables could filter out our jobs. SBATCH_ARRAY_INX would
      // turn the merge into an array, and SBATCH_WAIT would make sbatch block.
      builder
          .environment()
          .keySet()
          .removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|SBATCH_ARRAY_INX|SBATCH_WAIT"));
      Process process = builder.start();
      try (InputStream printed = process.getInputStream()) {
        String out = new String(printed.readAllBytes(), StandardCharsets.UTF_8);
        int status = process.onExit().join().exitValue();
        return new ProcessResult(
            status, out, new String(Files.readAllBytes(errors), StandardCharsets.UTF_8));
      }
    } finally {
      Files.deleteIfExists(errors);
      Files.deleteIfExists(script);
    }
  }

  /** Submits a script, and returns the job's id. */
  String submit(List<String> sbatch, String script) {
    ProcessResult reply = call(sbatch, script);
    if (reply.status() != 0 && !UNREACHABLE.matcher(reply.err()).find()) {
      throw new InputException(
          "sbatch",
          "Slurm refused the job: " + reply.err().strip(),
          "Check --partition, --account, --time, --mem, --threads and --shards.");
    }
    Matcher id = SUBMITTED.matcher(outputOf("sbatch", reply));
    if (!id.find()) {
      throw new UnavailableException("sbatch gave no job id, but: " + reply.out().strip());
    }
    return id.group(1);
  }

  /** Returns the user's jobs that are pending, configuring, running or suspended. */
  List<QueuedJob> queue() {
    List<String> squeue =
        List.of(
            "squeue",
            "--me",
            "--all",
            "--array",
            "--noheader",
            "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED",
            "--format=%F %K %j");
    return QUEUED
        .matcher(outputOf("squeue", call(squeue, "")))
        .results()
        .map(
            job ->
                new QueuedJob(
                    job.group(1),
                    job.group(2).matches("\\d{1,9}") ? Integer.parseInt(job.group(2)) : 0,
                    job.group(3)))
        .toList();
  }

  /** Cancels a job. The exit status of scancel is ignored, since the job may already have ended. */
  void cancel(String id) {
    call(List.of("scancel", id), "");
  }

  private ProcessResult call(List<String> command, String input) {
    try {
      return caller.call(command, input);
    } catch (IOException e) {
      throw new UnavailableException(
          ("Slurm's %s could not be started (%s). Submit from a login node of the cluster, perhaps"
                  + " after 'module load slurm', or use 'regimen run --shard I/N'.")
              .formatted(command.get(0), e.getMessage()));
    }
  }

  private static String outputOf(String program, ProcessResult reply) {
    if (reply.status() != 0) {
      throw new UnavailableException(program + " failed: " + reply.err().strip());
    }
    return reply.out();
  }
}
