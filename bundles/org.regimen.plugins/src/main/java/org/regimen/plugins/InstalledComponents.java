package org.regimen.plugins;

import java.util.List;
import java.util.Map;
import org.regimen.api.Estimator;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;

/**
 * What Regimen can use: its own estimators and readers, and those of the user's plug-ins.
 *
 * @param bundles the version of each working bundle by its name, with a checksum for a plug-in
 * @param plugins the user's plug-ins, those that failed among them
 */
public record InstalledComponents(
    String version,
    List<Estimator> estimators,
    List<TableReader> readers,
    Map<String, String> bundles,
    List<Plugin> plugins) {

  /** An engine with these estimators and readers. */
  public Engine engine() {
    return new Engine(estimators, readers);
  }

  /** The plug-ins that were left out. */
  public List<Plugin> failed() {
    return plugins.stream().filter(plugin -> plugin.failure().isPresent()).toList();
  }
}
