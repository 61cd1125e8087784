package org.regimen.batch.command;

import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import picocli.CommandLine.Command;

/** {@code regimen schema}: prints the JSON Schema of a study file. */
@Command(name = "schema", description = "Print the JSON Schema of a study file, for an editor.")
public record SchemaCommand(Installation installation, Terminal terminal) implements Runnable {

  @Override
  public void run() {
    terminal.out().print(installation.engine().schema());
  }
}
