/**
 * The columnar {@link org.regimen.data.Table}, the {@link org.regimen.data.TableReader} service
 * that reads a file into one, and the exception and helpers for reporting errors in the user's
 * input.
 */
@NullMarked
package org.regimen.data;

import org.jspecify.annotations.NullMarked;
