package org.regimen.batch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.Version;
import org.regimen.api.Estimator;
import org.regimen.data.TableReader;

/** Finds the installed estimators and readers as services, and runs one command with them. */
public final class BatchApplication implements IApplication {

  @Override
  public Integer start(IApplicationContext application) throws Exception {
    Bundle self = FrameworkUtil.getBundle(BatchApplication.class);
    self.start(Bundle.START_TRANSIENT);
    BundleContext context = self.getBundleContext();
    Map<String, String> bundles = new TreeMap<>();
    for (Bundle bundle : context.getBundles()) {
      bundles.put(bundle.getSymbolicName(), bundle.getVersion().toString());
    }
    Version version = self.getVersion();
    Installation installation =
        new Installation(
            version.getMajor() + "." + version.getMinor() + "." + version.getMicro(),
            services(context, Estimator.class),
            services(context, TableReader.class),
            bundles);

    String[] arguments =
        (String[]) application.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    return RegimenCommand.execute(installation, Terminal.standard(), requireNonNull(arguments));
  }

  private static <S> List<S> services(BundleContext context, Class<S> type)
      throws InvalidSyntaxException {
    return context.getServiceReferences(type, null).stream()
        .map(context::getService)
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public void stop() {
    // A command ends by itself, or with the process.
  }
}
