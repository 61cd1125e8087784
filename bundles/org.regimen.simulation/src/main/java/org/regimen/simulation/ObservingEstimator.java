package org.regimen.simulation;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.RowUse;

/**
 * An estimator that shows each analysis to a listener before preparing it. That gives the
 * strategies and options as the engine read them, with families expanded and keys inherited.
 */
record ObservingEstimator(Estimator estimator, BiConsumer<Estimator, Analysis> listener)
    implements Estimator {

  @Override
  public String id() {
    return estimator.id();
  }

  @Override
  public String description() {
    return estimator.description();
  }

  @Override
  public String citation() {
    return estimator.citation();
  }

  @Override
  public List<Option<?>> options() {
    return estimator.options();
  }

  @Override
  public Set<RowUse> rowUses(Analysis analysis) {
    return estimator.rowUses(analysis);
  }

  @Override
  public OptionalInt cohortSize(Analysis analysis) {
    return estimator.cohortSize(analysis);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    listener.accept(estimator, analysis);
    return estimator.prepare(analysis);
  }
}
