package org.regimen.batch;

import java.util.List;
import java.util.Map;
import org.regimen.api.Estimator;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;

/**
 * What is installed.
 *
 * @param bundles the version of each bundle, by its name
 */
record Installation(
    String version,
    List<Estimator> estimators,
    List<TableReader> readers,
    Map<String, String> bundles) {

  Engine engine() {
    return new Engine(estimators, readers);
  }
}
