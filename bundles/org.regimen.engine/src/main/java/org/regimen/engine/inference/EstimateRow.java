package org.regimen.engine.inference;

import org.regimen.api.Estimate;
import org.regimen.api.Key;

/**
 * One estimate with its intervals and Monte Carlo error. NaN means not applicable or not known.
 *
 * @param interval the estimator's own interval if it gives one, and otherwise the bootstrap's
 * @param replicates the number of replicates in which the number is defined
 */
public record EstimateRow(
    Key key,
    double time,
    double estimate,
    Estimate.Interval interval,
    double monteCarloError,
    Estimate.Interval bootstrap,
    int replicates) {}
