package org.regimen.batch.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.regimen.data.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * {@code regimen workbench} in the batch-only product, where it explains that there is no window.
 * In the full product the launcher opens the workbench and does not call this command.
 */
@Command(name = "workbench", description = "Open the desktop workbench.")
public final class WorkbenchCommand implements Runnable {
  @Parameters(paramLabel = "STUDY", arity = "0..1", description = "The study file to open.")
  private @Nullable Path study;

  @Override
  public void run() {
    throw new InputException(
        "workbench",
        "This is the batch-only Regimen, which has no window.",
        "Install the full archive for your platform"
            + (study == null ? "." : ", or use 'regimen run " + study + "'."));
  }
}
