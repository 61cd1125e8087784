package org.regimen.engine;

import org.regimen.api.Estimate;
import org.regimen.api.Key;

/**
 * One number of the results with its errors. NaN stands for what does not apply or is not known.
 *
 * @param interval the estimator's own if it has one, else the bootstrap's
 * @param replicates the number of replicates in which the number is defined
 */
public record Row(
    Key key,
    double time,
    double estimate,
    Estimate.Interval interval,
    double monteCarloError,
    Estimate.Interval bootstrap,
    int replicates) {}
