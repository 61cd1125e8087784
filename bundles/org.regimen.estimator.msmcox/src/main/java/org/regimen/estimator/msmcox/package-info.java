/** The marginal structural Cox model (Cole 2012, appendix 1). */
@NullMarked
package org.regimen.estimator.msmcox;

import org.jspecify.annotations.NullMarked;
