/** The parametric g-formula (Young 2011). */
@NullMarked
package org.regimen.estimator.gformula;

import org.jspecify.annotations.NullMarked;
