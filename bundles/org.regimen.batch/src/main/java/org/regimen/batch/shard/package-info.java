/**
 * The work of a run or an evaluation as numbered tasks that shards share, and the records from
 * which a merge learns how far each shard came.
 */
@NullMarked
package org.regimen.batch.shard;

import org.jspecify.annotations.NullMarked;
