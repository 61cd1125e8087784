/** A delimited text file as cells that can be changed one by one. */
@NullMarked
package org.regimen.authoring.grid;

import org.jspecify.annotations.NullMarked;
