package org.regimen.batch.shard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.regimen.engine.bootstrap.Shard;
import org.regimen.engine.checkpoint.Fingerprint;

/**
 * A run or an evaluation as numbered tasks, which can be split among shards. Each task is saved as
 * a checkpoint when it is done.
 */
public interface ShardableWork extends AutoCloseable {
  /** The name of the folder of checkpoints, inside the results folder. */
  String CHECKPOINTS = "checkpoints";

  /**
   * Returns a digest of all that the results depend on. Shards can be merged only if their
   * fingerprints are equal.
   */
  Fingerprint fingerprint();

  /** How many tasks there are to share. */
  int taskCount();

  /** The numbers of the tasks that are not saved. Nothing is computed. */
  List<Integer> unsavedTasks();

  /** The main result file, whose checksum shows whether merged results are still in place. */
  Path mainResultFile();

  /** Does and saves the tasks of one shard. */
  void run(Shard shard, int threads);

  /** Does the tasks that are not saved, and writes the results. */
  void complete(int threads) throws IOException;

  /**
   * Writes the results from the checkpoints. Every task must have been saved.
   *
   * @param refusal makes the exception to throw, from the tasks' numbers, if some saved tasks turn
   *     out not to match this work
   */
  void merge(int threads, Function<List<Integer>, RuntimeException> refusal) throws IOException;

  @Override
  void close();
}
