/**
 * Changes the shape of the data: wide to long, joining visits and further tables, splitting
 * follow-up on a grid, and carrying covariates forward.
 */
@NullMarked
package org.regimen.persontime.reshape;

import org.jspecify.annotations.NullMarked;
