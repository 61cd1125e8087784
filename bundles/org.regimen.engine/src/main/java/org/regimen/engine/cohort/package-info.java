/** Turns a table and a study's data section into a checked cohort. */
@NullMarked
package org.regimen.engine.cohort;

import org.jspecify.annotations.NullMarked;
