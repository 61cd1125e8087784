/** Runs an estimator in its author's tests. Start at {@link org.regimen.sdk.TestBench}. */
@NullMarked
package org.regimen.sdk;

import org.jspecify.annotations.NullMarked;
