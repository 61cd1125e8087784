/**
 * The readers of Excel, Stata, SPSS, SAS and Parquet files. {@link
 * org.regimen.readers.BinaryReader} is the one service, and it chooses the format by the file's
 * extension.
 */
@NullMarked
package org.regimen.readers;

import org.jspecify.annotations.NullMarked;
