package org.regimen.testing;

import java.util.List;
import java.util.function.Function;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.api.Prepared;

/** The estimator {@code stub}, which takes the options and does the work that a test gives it. */
public record StubEstimator(List<Option<?>> options, Function<Analysis, Prepared> preparing)
    implements Estimator {

  /** A stub with no options. */
  public StubEstimator(Function<Analysis, Prepared> preparing) {
    this(List.of(), preparing);
  }

  @Override
  public String id() {
    return "stub";
  }

  @Override
  public String description() {
    return "A stub.";
  }

  @Override
  public String citation() {
    return "None.";
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    return preparing.apply(analysis);
  }
}
