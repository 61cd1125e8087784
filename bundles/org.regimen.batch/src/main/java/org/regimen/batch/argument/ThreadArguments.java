package org.regimen.batch.argument;

import picocli.CommandLine.Option;

/** The argument that says how many threads to use. */
public final class ThreadArguments {
  public static final int MAX_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Replicates or runs at a time; by default one a core. Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public int count() {
    return DesignArguments.requireInRange("--threads", threads, 1, MAX_THREADS);
  }
}
