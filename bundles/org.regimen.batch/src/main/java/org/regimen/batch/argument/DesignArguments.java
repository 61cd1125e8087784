package org.regimen.batch.argument;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.simulation.CohortDesign;
import org.regimen.simulation.CohortDesigns;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The arguments of {@code simulate} and {@code evaluate} that choose the simulated cohorts and the
 * output folder.
 */
public final class DesignArguments {
  private static final int MIN_SUBJECTS = 10;
  private static final int MAX_SUBJECTS = 1_000_000;

  @Parameters(
      paramLabel = "DESIGN",
      description = "when-to-start, baseline-policy, cole-2012, nested-aft or five-methods.")
  private String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the files.")
  private Path out = Path.of("");

  @Option(
      names = "--subjects",
      paramLabel = "N",
      description = "The size of a cohort. By default, the design's own.")
  private @Nullable Integer subjects;

  @Option(names = "--seed", paramLabel = "N", description = "The seed. By default, 1.")
  private long seed = 1;

  @Option(
      names = "--effect",
      paramLabel = "X",
      description = "The true effect on the log scale, in place of the design's own. 0 is none.")
  private @Nullable Double effect;

  /** Throws an {@link InputException} unless a flag's value lies in a range. */
  public static int requireInRange(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          flag,
          "This cannot be " + value + ".",
          "Give a number from " + least + " to " + most + ".");
    }
    return value;
  }

  public CohortDesign design() {
    return CohortDesigns.named(
        name, effect == null ? OptionalDouble.empty() : OptionalDouble.of(effect));
  }

  public int subjects() {
    return subjects == null
        ? design().defaultSubjects()
        : requireInRange("--subjects", subjects, MIN_SUBJECTS, MAX_SUBJECTS);
  }

  public long seed() {
    return seed;
  }

  public Path out() {
    return out;
  }

  /**
   * Returns these arguments as a user would type them, with the defaults filled in and without
   * {@code --out}.
   */
  public String asCommandLine() {
    return name
        + " --subjects "
        + subjects()
        + " --seed "
        + seed
        + (effect == null ? "" : " --effect " + Numbers.format(effect));
  }
}
