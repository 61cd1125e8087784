/** The data editor: a NatTable with sorting, filtering, column summaries and a subject timeline. */
@NullMarked
package org.regimen.workbench.data;

import org.jspecify.annotations.NullMarked;
