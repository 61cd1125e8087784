package org.regimen.batch.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.regimen.batch.argument.ThreadArguments;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.batch.shard.ShardRecord;
import org.regimen.batch.shard.ShardStatus;
import org.regimen.batch.shard.ShardableWork;
import org.regimen.data.InputException;
import org.regimen.engine.bootstrap.Shard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * {@code regimen merge}: writes the results of a run or an evaluation from the checkpoints of its
 * shards. Every shard must match the command of the shard that was started last.
 */
@Command(
    name = "merge",
    description = "Write the results of a run or an evaluation done in shards.")
public final class MergeCommand implements Callable<Integer> {
  private final Installation installation;
  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The folder that the shards had as --out.")
  private Path folder = Path.of("");

  @Mixin private ThreadArguments threads = new ThreadArguments();

  public MergeCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    int count = threads.count();
    ShardRecord latest =
        ShardRecord.readAll(folder).values().stream()
            .max(Comparator.comparing(ShardRecord::started))
            .orElseThrow(
                () ->
                    new InputException(
                        folder.toString(),
                        Files.isDirectory(folder)
                            ? "No shard has run in this folder: all are missing."
                            : "There is no such folder.",
                        "Give the folder that 'regimen run --shard I/N' had as --out."));
    List<String> words =
        command(latest.commandLine()).commandLine(file -> latest.locate(file, folder));
    return command(words).withWork(work -> merge(work, latest.shard(), count));
  }

  private ShardableCommand command(List<String> words) {
    return ShardableCommand.parse(
        Stream.concat(words.stream(), Stream.of("--out=" + folder)).toList(),
        installation,
        terminal);
  }

  private void merge(ShardableWork work, Shard latest, int count) throws IOException {
    ShardStatus shards = new ShardStatus(work, folder, latest.count());
    if (!shards.unfinished().isEmpty()) {
      throw new InputException(
          folder.toString(),
          shards.faults(),
          "Run each again with --shard I/N, or repeat 'regimen submit'. A shard must match the files"
              + " as they are now, and the options of the shard that was started last.");
    }
    work.merge(
        count,
        tasks ->
            new InputException(
                folder.toString(),
                shards.sentenceStart(shards.shardsHolding(tasks))
                    + " not matching: the point estimates differ from those made here.",
                "An estimator depends on something besides the study and its data, such as a file"
                    + " or the machine. Remove the folder '"
                    + ShardableWork.CHECKPOINTS
                    + "', and run every shard again."));
    shards.markMerged();
  }
}
