/**
 * The statistics that estimators are built from, on plain arrays: regressions, survival curves,
 * percentiles and random streams. Beside the public types stand the regressions that implement
 * them, and the Cox model's risk sets and partial likelihood, which use them.
 */
@NullMarked
package org.regimen.stats;

import org.jspecify.annotations.NullMarked;
