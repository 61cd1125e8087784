/** Results and findings as plain text, for the terminal and summary.txt. */
@NullMarked
package org.regimen.report.text;

import org.jspecify.annotations.NullMarked;
