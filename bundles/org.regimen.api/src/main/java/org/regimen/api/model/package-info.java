/**
 * Parts from which estimators may be built: regressions that report their own faults, a time grid,
 * and strategies applied to simulated histories. None of it is needed to fulfil the contract.
 */
@NullMarked
package org.regimen.api.model;

import org.jspecify.annotations.NullMarked;
