package org.regimen.batch;

import static java.util.Objects.requireNonNull;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.regimen.plugins.Plugins;

/** Finds the installed estimators and readers as services, and runs one command with them. */
public final class BatchApplication implements IApplication {

  @Override
  public Integer start(IApplicationContext application) throws Exception {
    Bundle self = FrameworkUtil.getBundle(BatchApplication.class);
    self.start(Bundle.START_TRANSIENT);
    Installation installation = Installation.of(Plugins.start(self.getBundleContext()));
    String[] arguments =
        (String[]) application.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    return RegimenCommand.execute(installation, Terminal.standard(), requireNonNull(arguments));
  }

  @Override
  public void stop() {
    // A command ends by itself, or with the process.
  }
}
