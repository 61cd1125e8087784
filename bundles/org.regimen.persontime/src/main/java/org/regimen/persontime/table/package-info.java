/**
 * The rows of a cohort before they are checked: sorted by subject and time, with the cell of the
 * file that each value came from.
 */
@NullMarked
package org.regimen.persontime.table;

import org.jspecify.annotations.NullMarked;
