package org.regimen.batch;

import picocli.CommandLine.Command;

/** {@code regimen schema}: prints the JSON Schema of a study file. */
@Command(name = "schema", description = "Print the JSON Schema of a study file, for an editor.")
record SchemaCommand(Installation installation, Terminal terminal) implements Runnable {

  @Override
  public void run() {
    terminal.out().print(installation.engine().schema());
  }
}
