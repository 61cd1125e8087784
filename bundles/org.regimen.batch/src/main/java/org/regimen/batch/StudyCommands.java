package org.regimen.batch;

import java.util.List;
import java.util.concurrent.Callable;

/** The commands that make a study or its rows. */
final class StudyCommands {
  private StudyCommands() {}

  static List<Callable<Integer>> all(Installation installation, Terminal terminal) {
    return List.of(
        new InitCommand(installation, terminal), new PrepareCommand(installation, terminal));
  }
}
