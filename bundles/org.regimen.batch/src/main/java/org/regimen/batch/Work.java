package org.regimen.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.regimen.engine.Fingerprint;
import org.regimen.engine.Shard;

/**
 * What a run or an evaluation has to do: numbered tasks, each of which is saved when it is done.
 */
interface Work extends AutoCloseable {
  /** The checkpoints' folder, in that of the results. */
  String CHECKPOINTS = "checkpoints";

  /** All that the results depend on. Shards belong together only if theirs are equal. */
  Fingerprint fingerprint();

  /** How many tasks there are to share. */
  int tasks();

  /** The numbers of the tasks that are not saved. Nothing is computed. */
  List<Integer> lacking();

  /** The result file that holds the answer. */
  Path answer();

  /** Does and saves the tasks of one shard. */
  void run(Shard shard, int threads);

  /** Does the tasks that are not saved, and writes the results. */
  void complete(int threads) throws IOException;

  /**
   * Writes the results when no task is lacking.
   *
   * @param refusal makes the fault to throw if some prove unfit after all, from their numbers
   */
  void merge(int threads, Function<List<Integer>, RuntimeException> refusal) throws IOException;

  @Override
  void close();
}
