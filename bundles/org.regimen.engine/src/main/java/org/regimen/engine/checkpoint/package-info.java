/**
 * Saves finished replicates, so that a run can resume or be shared among processes. A fingerprint
 * of the study, the data and the code decides which may be reused.
 */
@NullMarked
package org.regimen.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
