/**
 * Examines a design matrix: a well-conditioned basis for its columns, the terms that depend on
 * others, and its duplicate rows.
 */
@NullMarked
package org.regimen.stats.internal.design;

import org.jspecify.annotations.NullMarked;
