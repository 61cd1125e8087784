/** The open studies, their checks and their runs. Only the display's thread may change them. */
@NullMarked
package org.regimen.workbench.model;

import org.jspecify.annotations.NullMarked;
