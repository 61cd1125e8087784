package org.regimen.sdk;

import java.nio.file.Path;
import java.util.List;
import org.regimen.api.Estimator;
import org.regimen.engine.Plan;
import org.regimen.engine.Request;
import org.regimen.engine.Results;

/**
 * Opens the package-private steps of {@link TestBench} to Regimen's own tests, which thus run the
 * same code as a plug-in's tests. It lies in the SDK's package for that reason, and is not shipped.
 */
public class SdkAccess {
  private final TestBench bench;

  /** Installs the estimators, and writes studies and data into the folder. */
  protected SdkAccess(Path folder, List<Estimator> estimators) {
    bench = new TestBench(estimators, folder);
  }

  /** The SDK's view of the analysis at an index. */
  public static TestRun view(Results results, int index) {
    return new TestRun(results, index);
  }

  /** Writes a file into the folder. */
  public final Path write(String name, String text) {
    return bench.write(name, text);
  }

  /** Checks a study. */
  protected final Plan check(Request request) {
    return bench.check(request);
  }

  /** Runs a checked study, or throws its first error. */
  protected final Results results(Plan plan) {
    return bench.run(plan);
  }
}
