/** G-estimation of structural nested accelerated failure time models (Hernán 2005). */
@NullMarked
package org.regimen.estimator.snaft;

import org.jspecify.annotations.NullMarked;
