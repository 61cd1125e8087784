/** The panes that show a saved run or compare two, with their tables and interactive figures. */
@NullMarked
package org.regimen.workbench.results;

import org.jspecify.annotations.NullMarked;
