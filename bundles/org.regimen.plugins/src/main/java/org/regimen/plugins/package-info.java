/** Finds, installs and removes plug-ins. */
@NullMarked
package org.regimen.plugins;

import org.jspecify.annotations.NullMarked;
