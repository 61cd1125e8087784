package org.regimen.batch.slurm;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regimen.batch.argument.DesignArguments;
import org.regimen.batch.argument.ThreadArguments;
import org.regimen.data.InputException;
import picocli.CommandLine.Option;

/** The arguments of {@code regimen submit} that set each Slurm job's resources. */
final class SlurmArguments {
  @Option(names = "--partition", paramLabel = "NAME", description = "The partition.")
  private @Nullable String partition;

  @Option(names = "--account", paramLabel = "NAME", description = "The account to charge.")
  private @Nullable String account;

  @Option(
      names = "--time",
      paramLabel = "LIMIT",
      description = "Each job's time limit, such as 90 (minutes), 4:00:00 or 2-12 (days-hours).")
  private @Nullable String time;

  @Option(
      names = {"--mem", "--memory"},
      paramLabel = "SIZE",
      description = "Each job's memory, such as 4G. The Java heap gets three quarters of it.")
  private @Nullable String memory;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Each job's cores and threads. By default, 1.")
  private int threads = 1;

  int threads() {
    return DesignArguments.requireInRange("--threads", threads, 1, ThreadArguments.MAX_THREADS);
  }

  /** Checks the form of these arguments, and returns them as flags for sbatch. */
  List<String> flags() {
    return Stream.of(
            Optional.of("--cpus-per-task=" + threads()),
            flag("--partition", partition, "\\S.*", "Give a name that sinfo lists."),
            flag("--account", account, "\\S.*", "Give the name of an account."),
            flag(
                "--time",
                time,
                "(\\d+-)?\\d+(:\\d+){0,2}|(?i)unlimited|infinite",
                "Give minutes, hours:minutes:seconds or days-hours, such as 90, 4:00:00 or 2-12."),
            flag(
                "--mem",
                memory,
                "(?i)\\d+([KMGT]B?)?",
                "Give a whole number with its unit, such as 1500M or 4G."))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> flag(
      String name, @Nullable String value, String form, String remedy) {
    if (value != null && !value.matches(form)) {
      throw new InputException(name, "Slurm would not take '" + value + "'.", remedy);
    }
    return Optional.ofNullable(value).map(given -> name + "=" + given);
  }
}
