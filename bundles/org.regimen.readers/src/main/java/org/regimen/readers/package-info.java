/** Readers of the files that spreadsheets and statistical packages write. */
@NullMarked
package org.regimen.readers;

import org.jspecify.annotations.NullMarked;
