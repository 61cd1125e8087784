/** The widgets and services that every pane uses. */
@NullMarked
package org.regimen.workbench.ui;

import org.jspecify.annotations.NullMarked;
