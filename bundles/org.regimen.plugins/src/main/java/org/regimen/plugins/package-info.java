/**
 * Loads, installs and removes the user's plug-ins, writes new plug-in projects, and checks
 * estimators with the conformance suite. It also fingerprints the code that a run uses.
 */
@NullMarked
package org.regimen.plugins;

import org.jspecify.annotations.NullMarked;
