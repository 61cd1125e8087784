/**
 * The estimator contract: what an estimator is given, and the results that it returns. Start at
 * {@link org.regimen.api.Estimator}. A plug-in implements that interface and {@link
 * org.regimen.api.Prepared}. Only Regimen implements the other interfaces, which may gain methods.
 */
@NullMarked
package org.regimen.api;

import org.jspecify.annotations.NullMarked;
