/**
 * Expressions and formulas. Text is parsed to an {@link org.regimen.formula.Expression}, compiled
 * against a {@link org.regimen.formula.Panel} to a {@link org.regimen.formula.Quantity}, and
 * computed in a {@link org.regimen.formula.Frame}, on observed and simulated histories alike.
 */
@NullMarked
package org.regimen.formula;

import org.jspecify.annotations.NullMarked;
