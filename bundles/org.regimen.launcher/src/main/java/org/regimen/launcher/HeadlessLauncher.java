package org.regimen.launcher;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Runs one command in Equinox, by OSGi's own launch API. Eclipse's launcher would also start its
 * configurator, its registry of extensions and its container of applications, which no command
 * uses. It would also take words such as -data out of a command, unseen. This class is loaded by
 * the class loader of the framework.
 */
public final class HeadlessLauncher {
  private static final String BATCH = "org.regimen.batch";
  private static final String CONFIGURATOR = "org.eclipse.equinox.simpleconfigurator";
  private static final long STOP_MILLIS = 10_000;

  private HeadlessLauncher() {}

  /**
   * Starts the framework, runs the command, stops the framework, and returns the exit status.
   *
   * @param bundles each bundle's file, and whether its configuration starts it
   */
  public static int run(Map<Path, Boolean> bundles, Path storage, String[] arguments)
      throws BundleException, InterruptedException, ReflectiveOperationException {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class, HeadlessLauncher.class.getClassLoader())
            .iterator()
            .next()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    storage.toString(),
                    // As under Eclipse's launcher, a bundle may use the JDK without importing it.
                    "osgi.compatibility.bootdelegation",
                    "true",
                    // The framework's storage is temporary, so its state is not saved.
                    "eclipse.stateSaveDelayInterval",
                    "-1"));
    framework.init();
    try {
      Bundle batch = start(framework, bundles);
      return (Integer)
          batch
              .loadClass(BATCH + ".BatchMain")
              .getMethod("run", String[].class)
              .invoke(null, (Object) arguments);
    } finally {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    }
  }

  /**
   * Installs the bundles, starts the framework and those marked to start, and returns the batch
   * bundle.
   */
  private static Bundle start(Framework framework, Map<Path, Boolean> files)
      throws BundleException {
    BundleContext context = framework.getBundleContext();
    Map<Bundle, Boolean> bundles = new LinkedHashMap<>();
    for (Map.Entry<Path, Boolean> file : files.entrySet()) {
      // With a reference: URL, the framework reads the jar in place and does not copy it.
      bundles.put(
          context.installBundle("reference:" + file.getKey().toFile().toURI()), file.getValue());
    }
    framework.adapt(FrameworkWiring.class).resolveBundles(null);
    framework.start();
    for (Map.Entry<Bundle, Boolean> entry : bundles.entrySet()) {
      Bundle bundle = entry.getKey();
      boolean lazy = bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY) != null;
      // A bundle that does not resolve is left out, as under Eclipse's launcher.
      if ((entry.getValue() || lazy)
          && bundle.getState() != Bundle.INSTALLED
          && !CONFIGURATOR.equals(bundle.getSymbolicName())) {
        bundle.start(Bundle.START_TRANSIENT | Bundle.START_ACTIVATION_POLICY);
      }
    }
    return bundles.keySet().stream()
        .filter(bundle -> BATCH.equals(bundle.getSymbolicName()))
        .findFirst()
        .orElseThrow(() -> new BundleException("The bundle " + BATCH + " is not installed"));
  }
}
