/**
 * The entry to the command line: it starts as an Equinox application, chooses the command, and
 * turns any failure into a message and an exit status.
 */
@NullMarked
package org.regimen.batch;

import org.jspecify.annotations.NullMarked;
