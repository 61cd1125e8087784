/**
 * A run's folder as a whole: writing its results and HTML report, and opening it again for the
 * workbench. It knows no estimator.
 */
@NullMarked
package org.regimen.report;

import org.jspecify.annotations.NullMarked;
