/** The built-in readers. */
@NullMarked
package org.regimen.data.internal;

import org.jspecify.annotations.NullMarked;
