/** The ways in: the start page, the new-study wizard, the examples and the plug-ins. */
@NullMarked
package org.regimen.workbench.start;

import org.jspecify.annotations.NullMarked;
