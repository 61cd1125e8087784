package org.regimen.batch;

import static java.util.Objects.requireNonNull;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.BundleException;

/**
 * Runs the command line as an Equinox application, so that Eclipse's own launchers can start it.
 */
public final class BatchApplication implements IApplication {
  @Override
  public Integer start(IApplicationContext application) throws BundleException {
    return BatchMain.run(
        (String[])
            requireNonNull(application.getArguments().get(IApplicationContext.APPLICATION_ARGS)));
  }

  @Override
  public void stop() {
    // A command ends by itself, or with the process.
  }
}
