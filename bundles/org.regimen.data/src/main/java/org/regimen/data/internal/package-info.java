/**
 * The built-in reader of delimited text, such as CSV. The readers of binary formats are in the
 * bundle {@code org.regimen.readers}.
 */
@NullMarked
package org.regimen.data.internal;

import org.jspecify.annotations.NullMarked;
