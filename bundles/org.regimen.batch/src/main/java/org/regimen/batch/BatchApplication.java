package org.regimen.batch;

import static java.util.Objects.requireNonNull;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.BundleException;

/** The commands as an application, for Eclipse's own launchers. */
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
