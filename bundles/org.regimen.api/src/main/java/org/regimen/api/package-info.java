/**
 * The estimator contract. Start at {@link org.regimen.api.Estimator}. A plug-in implements that and
 * {@link org.regimen.api.Prepared}; only Regimen implements the other interfaces, which may grow.
 */
@NullMarked
package org.regimen.api;

import org.jspecify.annotations.NullMarked;
