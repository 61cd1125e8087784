/** Starts Equinox, in the same way on every platform. */
@NullMarked
package org.regimen.launcher;

import org.jspecify.annotations.NullMarked;
