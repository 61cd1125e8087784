/**
 * Reads a study file into typed analyses and strategies, and reports every fault with its line. The
 * JSON Schema and the keys of the workbench's forms come from the same declarations. No data file
 * is opened here.
 */
@NullMarked
package org.regimen.study;

import org.jspecify.annotations.NullMarked;
