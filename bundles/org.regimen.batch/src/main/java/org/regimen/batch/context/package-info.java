/**
 * What every command works with: the installed estimators and readers, the terminal with its
 * display of progress, and the exit statuses.
 */
@NullMarked
package org.regimen.batch.context;

import org.jspecify.annotations.NullMarked;
