/** The views of saved runs. */
@NullMarked
package org.regimen.workbench.results;

import org.jspecify.annotations.NullMarked;
