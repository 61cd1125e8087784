/** From a data file to a first study. */
@NullMarked
package org.regimen.authoring.draft;

import org.jspecify.annotations.NullMarked;
