/** The study editor. */
@NullMarked
package org.regimen.workbench.study;

import org.jspecify.annotations.NullMarked;
