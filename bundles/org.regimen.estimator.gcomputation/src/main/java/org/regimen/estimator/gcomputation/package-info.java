/** G-computation for interventions at baseline (Breskin 2020). */
@NullMarked
package org.regimen.estimator.gcomputation;

import org.jspecify.annotations.NullMarked;
