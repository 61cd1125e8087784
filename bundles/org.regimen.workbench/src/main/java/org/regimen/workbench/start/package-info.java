/** The start page, the new-study wizard, the bundled examples and the plug-ins dialog. */
@NullMarked
package org.regimen.workbench.start;

import org.jspecify.annotations.NullMarked;
