/**
 * Draws resamples, and runs numbered tasks such as replicates on threads, with progress, cancelling
 * and shards.
 */
@NullMarked
package org.regimen.engine.bootstrap;

import org.jspecify.annotations.NullMarked;
