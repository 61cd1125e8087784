/**
 * The RCP application: its advisors, perspective and menus, and the editor that hosts every pane.
 */
@NullMarked
package org.regimen.workbench;

import org.jspecify.annotations.NullMarked;
