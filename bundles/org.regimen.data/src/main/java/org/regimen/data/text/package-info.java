/**
 * The parsing that the file readers share: detection of the encoding, dialect and header, inference
 * of numbers, codes, dates and missing values from cells, and limits on a file's size.
 */
@NullMarked
package org.regimen.data.text;

import org.jspecify.annotations.NullMarked;
