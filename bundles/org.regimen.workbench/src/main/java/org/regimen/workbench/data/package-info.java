/** The data editor. */
@NullMarked
package org.regimen.workbench.data;

import org.jspecify.annotations.NullMarked;
