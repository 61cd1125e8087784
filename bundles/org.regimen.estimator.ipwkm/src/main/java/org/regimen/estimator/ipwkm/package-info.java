/** Inverse probability weighted Kaplan-Meier and Aalen-Johansen curves (Edwards 2016). */
@NullMarked
package org.regimen.estimator.ipwkm;

import org.jspecify.annotations.NullMarked;
