/**
 * The data editor's model of a delimited file: cell edits that leave all other text as it is, and
 * sorting, filtering and summaries.
 */
@NullMarked
package org.regimen.authoring.grid;

import org.jspecify.annotations.NullMarked;
