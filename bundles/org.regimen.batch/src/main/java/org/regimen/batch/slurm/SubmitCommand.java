package org.regimen.batch.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.regimen.batch.argument.DesignArguments;
import org.regimen.batch.command.ShardableCommand;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.batch.shard.ShardStatus;
import org.regimen.batch.shard.ShardableWork;
import org.regimen.batch.shard.ShellQuoting;
import org.regimen.data.InputException;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/**
 * {@code regimen submit}: submits a run or an evaluation to Slurm as a job array and a merge job.
 * When it is repeated, it submits only the shards that are neither finished nor queued.
 */
@Command(
    name = "submit",
    customSynopsis = {
      "regimen submit STUDY --shards=N [OPTIONS] [OPTIONS OF run]",
      "       regimen submit evaluate DESIGN --shards=N [OPTIONS] OPTIONS OF evaluate"
    },
    description = {
      "Hand a run or an evaluation to Slurm, as a job array and a merge.",
      "Given again, it submits only the shards that are neither finished nor queued."
    })
public final class SubmitCommand implements Callable<Integer> {
  /** Stands for the array's id in what a dry run prints. */
  private static final String ARRAY_ID_PLACEHOLDER = "\0";

  private final Installation installation;
  private final Terminal terminal;
  private final SlurmClient slurm;

  @Option(
      names = "--shards",
      paramLabel = "N",
      required = true,
      description = "The number of jobs to share the work among.")
  private int count;

  @Mixin private SlurmArguments resources = new SlurmArguments();

  @Option(
      names = "--dry-run",
      description = "Print what would be submitted, as a shell script, and change nothing.")
  private boolean dryRun;

  @Unmatched private List<String> rest = new ArrayList<>();

  public SubmitCommand(Installation installation, Terminal terminal, SlurmClient slurm) {
    this.installation = installation;
    this.terminal = terminal;
    this.slurm = slurm;
  }

  @Override
  public Integer call() throws IOException {
    DesignArguments.requireInRange("--shards", count, 1, ShardStatus.MAX_SHARDS);
    List<String> words = new ArrayList<>(rest);
    if (words.isEmpty() || !List.of("run", "evaluate").contains(words.get(0))) {
      words.add(0, "run");
    }
    ShardableCommand command = ShardableCommand.parse(words, installation, terminal);
    try {
      return command.withWork(work -> submit(command, work));
    } catch (SlurmClient.UnavailableException e) {
      terminal
          .err()
          .println("error: " + TerminalText.withoutControls(String.valueOf(e.getMessage())));
      return ExitStatus.FAILED;
    }
  }

  private void submit(ShardableCommand command, ShardableWork work) throws IOException {
    SlurmJobs jobs = new SlurmJobs(command, work, count, resources);
    // The queue is read before the checkpoints, so that a shard that ends in between is seen as
    // either queued or finished.
    List<SlurmClient.QueuedJob> queued = queued(jobs, command.folder());
    ShardStatus shards = new ShardStatus(work, command.folder(), count);
    List<SlurmClient.QueuedJob> tasks = queued.stream().filter(jobs::isShard).toList();
    List<Integer> active =
        tasks.stream().map(SlurmClient.QueuedJob::index).distinct().sorted().toList();
    List<Integer> wanted = shards.unfinished().stream().filter(i -> !active.contains(i)).toList();
    List<String> merges = ids(queued.stream().filter(jobs::isMerge));
    if (work.taskCount() < count) {
      say("There are only " + work.taskCount() + " replicates or runs, so some shards have none.");
    }
    if (!active.isEmpty()) {
      say(shards.sentenceStart(active) + " still waiting or running.");
    }
    if (wanted.isEmpty() && shards.isMerged()) {
      say("Nothing to submit: the results are in " + command.folder());
    } else if (wanted.isEmpty() && !merges.isEmpty()) {
      say("Nothing to submit: the merge is job " + merges.get(0) + ".");
    } else if (dryRun) {
      printDryRun(jobs, wanted, ids(tasks.stream()), merges);
    } else {
      List<String> arrays = new ArrayList<>(ids(tasks.stream()));
      Files.createDirectories(jobs.logs());
      if (!wanted.isEmpty()) {
        String array = slurm.submit(jobs.arrayCommand(wanted), jobs.arrayScript());
        arrays.add(array);
        say(shards.sentenceStart(wanted) + " submitted as job array " + array + ".");
        // The records are written now, so that if these shards never start, the merge does not
        // accept the records of an earlier run in their place.
        for (int index : wanted) {
          command.recordStart(work, new Shard(index, count));
        }
      }
      merges.forEach(slurm::cancel);
      say("The merge is job " + slurm.submit(jobs.mergeCommand(arrays), jobs.mergeScript()) + ".");
      say("The results will be in %s, and the logs in %s".formatted(command.folder(), jobs.logs()));
    }
  }

  /**
   * Returns the queued jobs that write to the folder. Throws an {@link InputException} if any of
   * them has another study, data or options.
   */
  private List<SlurmClient.QueuedJob> queued(SlurmJobs jobs, Path folder) {
    if (!Files.isDirectory(jobs.logs())) {
      return List.of();
    }
    List<SlurmClient.QueuedJob> queued = slurm.queue().stream().filter(jobs::sharesFolder).toList();
    List<String> others = ids(queued.stream().filter(j -> !jobs.isShard(j) && !jobs.isMerge(j)));
    if (!others.isEmpty()) {
      throw new InputException(
          folder.toString(),
          "Jobs with another study, data or options are still queued for this folder.",
          "Wait for them, choose another folder with --out, or run: scancel "
              + String.join(" ", others));
    }
    return queued;
  }

  private static List<String> ids(Stream<SlurmClient.QueuedJob> jobs) {
    return jobs.map(SlurmClient.QueuedJob::id).distinct().toList();
  }

  private void printDryRun(
      SlurmJobs jobs, List<Integer> wanted, List<String> running, List<String> merges) {
    List<String> arrays = new ArrayList<>(running);
    StringBuilder script = new StringBuilder("set -e\n");
    script.append(ShellQuoting.line(List.of("mkdir", "-p", jobs.logs().toString()))).append('\n');
    if (!wanted.isEmpty()) {
      arrays.add(ARRAY_ID_PLACEHOLDER);
      script
          .append("array=$(")
          .append(withInput(jobs.arrayCommand(wanted), jobs.arrayScript()))
          .append(")\n");
    }
    merges.forEach(id -> script.append("scancel ").append(id).append('\n'));
    script.append(
        withInput(jobs.mergeCommand(arrays), jobs.mergeScript())
            .replace(ARRAY_ID_PLACEHOLDER, "'\"${array%%;*}\"'"));
    terminal.out().print(script);
  }

  private static String withInput(List<String> command, String input) {
    return ShellQuoting.line(command) + " <<'END'\n" + input + "END\n";
  }

  /** Prints a message. In a dry run it becomes a comment in the printed script. */
  private void say(String text) {
    terminal.out().println((dryRun ? "# " : "") + TerminalText.withoutControls(text));
  }
}
