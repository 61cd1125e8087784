/**
 * Reads the files that a study names, and checks their columns against the study's use of them:
 * unknown names, codes taken for numbers, and numbers that are dates.
 */
@NullMarked
package org.regimen.engine.input;

import org.jspecify.annotations.NullMarked;
