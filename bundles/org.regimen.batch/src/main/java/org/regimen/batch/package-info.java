/** The command line, as a headless Equinox application. */
@NullMarked
package org.regimen.batch;

import org.jspecify.annotations.NullMarked;
