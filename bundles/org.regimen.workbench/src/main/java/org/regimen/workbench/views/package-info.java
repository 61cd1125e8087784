/** The two Eclipse views: the project navigator and the list of problems. */
@NullMarked
package org.regimen.workbench.views;

import org.jspecify.annotations.NullMarked;
