/** The columnar table, and the services that read files into it. */
@NullMarked
package org.regimen.data;

import org.jspecify.annotations.NullMarked;
