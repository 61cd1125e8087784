/** Reads a study file into checked values, reporting every fault with its line. */
@NullMarked
package org.regimen.engine.study;

import org.jspecify.annotations.NullMarked;
