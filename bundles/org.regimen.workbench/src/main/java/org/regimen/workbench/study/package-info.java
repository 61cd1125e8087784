/** The study editor: its form tabs, its Source tab, and the bar that runs the study. */
@NullMarked
package org.regimen.workbench.study;

import org.jspecify.annotations.NullMarked;
