/**
 * The main class of Regimen's launchers. It starts Equinox for a command or for the workbench, with
 * a temporary configuration so that the installation is never written to.
 */
@NullMarked
package org.regimen.launcher;

import org.jspecify.annotations.NullMarked;
