package org.regimen.batch;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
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
    return RegimenCommand.execute(installation, Terminal.standard(), arguments(application));
  }

  /** Regimen's launcher passes them as properties, out of Equinox's reach. */
  private static String[] arguments(IApplicationContext application) {
    Integer count = Integer.getInteger("regimen.arguments");
    return count == null
        ? (String[])
            requireNonNull(application.getArguments().get(IApplicationContext.APPLICATION_ARGS))
        : IntStream.range(0, count)
            .mapToObj(k -> System.getProperty("regimen.argument." + k))
            .toArray(String[]::new);
  }

  @Override
  public void stop() {
    // A command ends by itself, or with the process.
  }
}
