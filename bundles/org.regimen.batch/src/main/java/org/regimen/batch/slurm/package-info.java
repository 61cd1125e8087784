/** The command {@code submit}, which hands shards and their merge to Slurm. */
@NullMarked
package org.regimen.batch.slurm;

import org.jspecify.annotations.NullMarked;
