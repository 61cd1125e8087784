/** The desktop application: its window, its menus, and the editor that holds each kind of pane. */
@NullMarked
package org.regimen.workbench;

import org.jspecify.annotations.NullMarked;
