/**
 * A page as a list of paragraphs, tables and figures, the format of its numbers, and its rendering
 * as HTML.
 */
@NullMarked
package org.regimen.report.page;

import org.jspecify.annotations.NullMarked;
