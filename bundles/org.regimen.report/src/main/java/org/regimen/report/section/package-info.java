/**
 * The sections of the report. Each reads the saved results and adds its text, tables and figures to
 * a page.
 */
@NullMarked
package org.regimen.report.section;

import org.jspecify.annotations.NullMarked;
