/** One class for each subcommand of {@code regimen}, except {@code submit}, which is with Slurm. */
@NullMarked
package org.regimen.batch.command;

import org.jspecify.annotations.NullMarked;
