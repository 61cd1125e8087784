package org.regimen.batch.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.regimen.batch.argument.ThreadArguments;
import org.regimen.batch.context.ExitStatus;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.batch.shard.ShardRecord;
import org.regimen.batch.shard.ShardStatus;
import org.regimen.batch.shard.ShardableWork;
import org.regimen.batch.shard.ShellQuoting;
import org.regimen.data.InputException;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.report.store.StagedWrite;
import org.regimen.report.text.TerminalText;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The base of {@code run} and {@code evaluate}, whose work can be resumed from checkpoints and
 * split into shards.
 */
public abstract class ShardableCommand implements Callable<Integer> {
  private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  final Installation installation;
  final Terminal terminal;

  @Mixin private ThreadArguments threads = new ThreadArguments();

  @CommandLine.Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only share I of N, from 1. 'regimen merge' then writes the results.")
  private @Nullable String shard;

  ShardableCommand(Installation installation, Terminal terminal) {
    this.installation = installation;
    this.terminal = terminal;
  }

  /**
   * Parses a command line that starts with {@code run} or {@code evaluate}. It must not have {@code
   * --shard}.
   */
  public static ShardableCommand parse(
      List<String> words, Installation installation, Terminal terminal) {
    ShardableCommand command =
        words.get(0).equals("evaluate")
            ? new EvaluateCommand(installation, terminal)
            : new RunCommand(installation, terminal);
    new CommandLine(CommandSpec.create().name("regimen"))
        .addSubcommand(command)
        .setExpandAtFiles(false)
        .parseArgs(words.toArray(String[]::new));
    if (command.shard != null) {
      throw new InputException(
          "--shard",
          "'regimen submit' takes --shards N, not --shard.",
          "Give the number of jobs, as --shards N.");
    }
    return command;
  }

  /** The folder for the results. */
  public abstract Path folder();

  /**
   * Returns the command's name and every argument that affects its results, in a form that {@link
   * #parse} accepts once {@code --out} is added.
   *
   * @param where maps the path of each input file to the path to put in the arguments
   */
  public abstract List<String> commandLine(UnaryOperator<Path> where);

  /**
   * Checks the study and the arguments and returns the work, without writing any results. If the
   * study has errors, this prints them and returns empty.
   */
  abstract Optional<ShardableWork> openWork() throws IOException;

  /** Opens the work, applies an action to it, closes it, and returns the exit status. */
  public final int withWork(Action action) throws IOException {
    try {
      Optional<ShardableWork> opened = openWork();
      if (opened.isEmpty()) {
        return ExitStatus.BAD_INPUT;
      }
      try (ShardableWork work = opened.get()) {
        if (work.taskCount() > 0) {
          StagedWrite.requireWritable(folder().resolve(ShardableWork.CHECKPOINTS));
        }
        action.apply(work);
        return ExitStatus.DONE;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** What to do with the work. */
  public interface Action {
    void apply(ShardableWork work) throws IOException;
  }

  @Override
  public final Integer call() throws IOException {
    int count = threads.count();
    Optional<Shard> share = Optional.ofNullable(shard).map(ShardableCommand::shard);
    AtomicBoolean resumable = new AtomicBoolean();
    Runnable advice =
        () -> {
          if (resumable.getAndSet(false)) {
            terminal.err().println("\nWhat was finished is saved. The same command resumes.");
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(advice));
    try {
      return withWork(
          work -> {
            resumable.set(work.taskCount() > 0);
            if (share.isPresent()) {
              run(work, share.get(), count);
            } else {
              work.complete(count);
            }
          });
    } catch (IOException | CancellationException e) {
      advice.run();
      throw e;
    } finally {
      resumable.set(false);
    }
  }

  /** Records what a shard is about to do, for {@code regimen merge}. */
  public final void recordStart(ShardableWork work, Shard share) throws IOException {
    new ShardRecord(
            share,
            Instant.now(),
            folder().toAbsolutePath(),
            commandLine(Path::toAbsolutePath),
            work.fingerprint())
        .write(folder());
  }

  private void run(ShardableWork work, Shard share, int count) throws IOException {
    recordStart(work, share);
    work.run(share, count);
    terminal
        .out()
        .println(
            "Shard %s is finished. When all are, run: regimen merge %s"
                .formatted(
                    share, TerminalText.withoutControls(ShellQuoting.quote(folder().toString()))));
  }

  private static Shard shard(String text) {
    Matcher parts = SHARD.matcher(text);
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    int count = index > 0 ? Integer.parseInt(parts.group(2)) : 0;
    if (index < 1 || index > count || count > ShardStatus.MAX_SHARDS) {
      throw new InputException(
          "--shard",
          "There is no shard '" + text + "'.",
          "Give I/N with I from 1 to N, such as 3/20. N is at most "
              + ShardStatus.MAX_SHARDS
              + ".");
    }
    return new Shard(index, count);
  }
}
