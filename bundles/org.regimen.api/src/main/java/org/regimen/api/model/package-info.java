/**
 * Optional parts from which to build an estimator: regressions that report their own problems as
 * findings, a time grid, and the code that applies a strategy to simulated histories. An estimator
 * can fulfil the contract of {@code org.regimen.api} without them.
 */
@NullMarked
package org.regimen.api.model;

import org.jspecify.annotations.NullMarked;
