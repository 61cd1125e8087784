package org.regimen.batch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;
import org.regimen.engine.Fingerprint;
import org.regimen.engine.Plan;
import org.regimen.plugins.Installed;
import org.regimen.plugins.InstalledCode;
import org.regimen.plugins.Plugins;

/**
 * The estimators, readers, bundles and plug-ins that the commands can use.
 *
 * @param bundles the version of each bundle, by its name
 * @param plugins the user's plug-ins; empty outside Equinox
 */
record Installation(
    String version,
    List<Estimator> estimators,
    List<TableReader> readers,
    Map<String, String> bundles,
    Optional<Plugins> plugins) {

  Installation(
      String version,
      List<Estimator> estimators,
      List<TableReader> readers,
      Map<String, String> bundles) {
    this(version, estimators, readers, bundles, Optional.empty());
  }

  static Installation of(Plugins plugins) {
    Installed found = plugins.installed();
    return new Installation(
        found.version(),
        found.estimators(),
        found.readers(),
        found.bundles(),
        Optional.of(plugins));
  }

  Engine engine() {
    return new Engine(estimators, readers);
  }

  /**
   * Returns the fingerprint of the code that would run a plan.
   *
   * @param driver the class that runs the plan, such as {@link Engine}
   */
  Fingerprint code(Plan plan, Class<?> driver) throws IOException {
    Installed installed = new Installed(version, estimators, readers, bundles, List.of());
    return InstalledCode.of(installed, plan, driver, Installation.class);
  }

  /** Returns the reason for each plug-in that could not be loaded. */
  List<Finding> failures() {
    return plugins.stream()
        .flatMap(all -> all.list().stream())
        .flatMap(plugin -> plugin.failure().stream())
        .toList();
  }
}
