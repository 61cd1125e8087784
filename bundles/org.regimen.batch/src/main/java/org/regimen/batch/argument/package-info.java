/** Groups of command-line arguments, with their checks, that commands mix in. */
@NullMarked
package org.regimen.batch.argument;

import org.jspecify.annotations.NullMarked;
