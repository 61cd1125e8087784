/** What editors of studies and data share. Nothing here needs a window. */
@NullMarked
package org.regimen.authoring;

import org.jspecify.annotations.NullMarked;
