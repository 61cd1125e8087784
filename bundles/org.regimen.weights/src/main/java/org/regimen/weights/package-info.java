/** Inverse probability weights, and the weighted estimates that check a parametric model. */
@NullMarked
package org.regimen.weights;

import org.jspecify.annotations.NullMarked;
