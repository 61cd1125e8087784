/** From a study file to results: checks, estimation, the bootstrap, contrasts and intervals. */
@NullMarked
package org.regimen.engine;

import org.jspecify.annotations.NullMarked;
