package org.regimen.batch;

import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.regimen.batch.context.Installation;
import org.regimen.batch.context.Terminal;
import org.regimen.plugins.PluginManager;

/** Finds the installed estimators and readers as services, and runs one command with them. */
public final class BatchMain {
  private BatchMain() {}

  /** Returns the exit status. Regimen's launcher calls this by its name. */
  public static int run(String[] arguments) throws BundleException {
    Bundle self = FrameworkUtil.getBundle(BatchMain.class);
    self.start(Bundle.START_TRANSIENT);
    Installation installation = Installation.of(PluginManager.start(self.getBundleContext()));
    return RegimenCommand.execute(installation, Terminal.standard(), arguments);
  }
}
