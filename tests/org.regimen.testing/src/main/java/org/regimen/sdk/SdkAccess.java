package org.regimen.sdk;

import java.nio.file.Path;
import java.util.List;
import org.regimen.api.Estimator;
import org.regimen.engine.RunResults;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.study.RunRequest;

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
  public static TestRun view(RunResults results, int index) {
    return new TestRun(results, index);
  }

  /** Writes a file into the folder. */
  public final Path write(String name, String text) {
    return bench.write(name, text);
  }

  /** Checks a study. */
  protected final StudyPlan check(RunRequest request) {
    return bench.check(request);
  }

  /** Runs a checked study, or throws its first error. */
  protected final RunResults results(StudyPlan plan) {
    return bench.run(plan);
  }
}
