/**
 * Inverse probability weights for treatment and censoring, their diagnostics, and the weighted
 * estimates that estimators share: the structural Cox model and the observed course.
 */
@NullMarked
package org.regimen.weights;

import org.jspecify.annotations.NullMarked;
