/** Forms that are generated from declared options, and that change a study's text. */
@NullMarked
package org.regimen.workbench.form;

import org.jspecify.annotations.NullMarked;
