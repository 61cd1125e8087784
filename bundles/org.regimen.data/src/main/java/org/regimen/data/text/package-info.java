/** How text spells a table: its encoding and layout, and the numbers and dates in its cells. */
@NullMarked
package org.regimen.data.text;

import org.jspecify.annotations.NullMarked;
