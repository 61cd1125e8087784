/** Writes results as files and as text. It knows no estimator. */
@NullMarked
package org.regimen.report;

import org.jspecify.annotations.NullMarked;
