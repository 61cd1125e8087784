/**
 * Checks a cohort's times, events and treatment, and derives from them the follow-up that
 * estimators see.
 */
@NullMarked
package org.regimen.persontime.check;

import org.jspecify.annotations.NullMarked;
