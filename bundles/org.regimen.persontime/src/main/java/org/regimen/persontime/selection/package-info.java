/**
 * Decides which subjects are eligible or must be dropped, and counts them for the flow of subjects.
 */
@NullMarked
package org.regimen.persontime.selection;

import org.jspecify.annotations.NullMarked;
