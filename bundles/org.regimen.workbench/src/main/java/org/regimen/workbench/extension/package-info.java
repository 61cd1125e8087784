/**
 * What a plug-in implements to add a tab to the workbench, through the extension point {@code
 * org.regimen.workbench.pages}. All methods are called, and must be called, on the display's
 * thread.
 */
@NullMarked
package org.regimen.workbench.extension;

import org.jspecify.annotations.NullMarked;
