/** Runs studies from tests, and simulates cohorts whose truth is known. */
@NullMarked
package org.regimen.testing;

import org.jspecify.annotations.NullMarked;
