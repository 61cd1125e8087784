/**
 * Generates a study from a data file: profiles the columns, guesses their roles, and writes default
 * models. {@code regimen init} and the workbench's wizard both use it.
 */
@NullMarked
package org.regimen.authoring.draft;

import org.jspecify.annotations.NullMarked;
