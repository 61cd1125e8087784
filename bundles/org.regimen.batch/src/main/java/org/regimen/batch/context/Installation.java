package org.regimen.batch.context;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Estimator;
import org.regimen.api.Finding;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.plugins.CodeFingerprint;
import org.regimen.plugins.InstalledComponents;
import org.regimen.plugins.PluginManager;

/**
 * The estimators, readers, bundles and plug-ins that the commands can use.
 *
 * @param bundles the version of each bundle, by its name
 * @param plugins the user's plug-ins; empty outside Equinox
 */
public record Installation(
    String version,
    List<Estimator> estimators,
    List<TableReader> readers,
    Map<String, String> bundles,
    Optional<PluginManager> plugins) {

  public Installation(
      String version,
      List<Estimator> estimators,
      List<TableReader> readers,
      Map<String, String> bundles) {
    this(version, estimators, readers, bundles, Optional.empty());
  }

  public static Installation of(PluginManager plugins) {
    InstalledComponents found = plugins.installed();
    return new Installation(
        found.version(),
        found.estimators(),
        found.readers(),
        found.bundles(),
        Optional.of(plugins));
  }

  public Engine engine() {
    return new Engine(estimators, readers);
  }

  /**
   * Returns the fingerprint of the code that would run a plan.
   *
   * @param driver the class that runs the plan, such as {@link Engine}
   */
  public Fingerprint codeFingerprint(StudyPlan plan, Class<?> driver) throws IOException {
    InstalledComponents installed =
        new InstalledComponents(version, estimators, readers, bundles, List.of());
    return CodeFingerprint.of(installed, plan, driver, Installation.class);
  }

  /** Returns the reason for each plug-in that could not be loaded. */
  public List<Finding> pluginFailures() {
    return plugins.stream()
        .flatMap(all -> all.list().stream())
        .flatMap(plugin -> plugin.failure().stream())
        .toList();
  }
}
