/**
 * The saved results: writing and reading the CSV tables and run.yaml, and replacing the files of a
 * folder together.
 */
@NullMarked
package org.regimen.report.store;

import org.jspecify.annotations.NullMarked;
