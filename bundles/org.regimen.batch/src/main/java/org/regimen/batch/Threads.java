package org.regimen.batch;

import picocli.CommandLine.Option;

/** The argument that says how many threads to use. */
final class Threads {
  static final int MOST = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Replicates or runs at a time; by default one a core. Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int count() {
    return DesignArguments.inRange("--threads", threads, 1, MOST);
  }
}
