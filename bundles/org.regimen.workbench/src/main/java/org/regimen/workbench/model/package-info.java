/**
 * The state that the window's parts share: open studies with their checks and runs, the project's
 * files, and the editors (panes) that show them, with their tool bars and contributed pages. Only
 * the display's thread may change it.
 */
@NullMarked
package org.regimen.workbench.model;

import org.jspecify.annotations.NullMarked;
