/**
 * Support for editing studies and data that needs no window: undo history, text encodings, file
 * names and stamps, name completion, and the locations of findings.
 */
@NullMarked
package org.regimen.authoring;

import org.jspecify.annotations.NullMarked;
