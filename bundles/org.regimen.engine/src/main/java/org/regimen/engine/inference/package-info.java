/**
 * Makes one analysis's results from its point estimate and replicates: contrasts, standard errors,
 * intervals, and warnings about them.
 */
@NullMarked
package org.regimen.engine.inference;

import org.jspecify.annotations.NullMarked;
