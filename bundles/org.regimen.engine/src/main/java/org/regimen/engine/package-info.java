/**
 * The way into the engine. {@code Engine} checks a study and runs it, {@code ResumableRun} does so
 * with checkpoints, and {@code RunResults} holds what comes out. The steps themselves are in the
 * packages below this one.
 */
@NullMarked
package org.regimen.engine;

import org.jspecify.annotations.NullMarked;
