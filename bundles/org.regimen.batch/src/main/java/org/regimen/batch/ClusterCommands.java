package org.regimen.batch;

import java.util.List;
import java.util.concurrent.Callable;

/** The commands that spread a run over a cluster. */
final class ClusterCommands {
  private ClusterCommands() {}

  static List<Callable<Integer>> all(Installation installation, Terminal terminal) {
    return List.of(
        new MergeCommand(installation, terminal),
        new SubmitCommand(installation, terminal, Slurm.installed()));
  }
}
