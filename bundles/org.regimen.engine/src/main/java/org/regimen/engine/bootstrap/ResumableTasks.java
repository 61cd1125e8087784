package org.regimen.engine.bootstrap;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.regimen.engine.checkpoint.CheckpointBuffer;
import org.regimen.engine.checkpoint.CheckpointJournal;

/**
 * Runs numbered tasks, such as bootstrap replicates, and saves each result so that a run can be
 * resumed. A task's result must depend on its number alone.
 *
 * @param name the name under which progress is reported
 * @param crashed whether a result records a crash. Its cause may have been a full disk or a lost
 *     network drive, so a saved crash is tried again.
 */
public record ResumableTasks<T>(
    String name,
    Function<T, CheckpointBuffer> pack,
    Function<CheckpointBuffer, T> unpack,
    Predicate<T> crashed) {

  /**
   * Returns the results of the tasks in the order of their numbers. Results in the journal are
   * reused, and new ones are added to it.
   */
  public List<T> complete(
      List<Integer> numbers,
      IntFunction<T> task,
      Optional<CheckpointJournal> journal,
      WorkerPool workers,
      RunMonitor monitor) {
    if (numbers.isEmpty()) {
      return List.of();
    }
    SortedMap<Integer, T> done = new TreeMap<>();
    journal.ifPresent(saved -> reuse(saved, new HashSet<>(numbers), done));
    if (!done.isEmpty()) {
      monitor.reusing(name, done.size(), numbers.size());
    }
    monitor.bootstrapping(name, done.size(), numbers.size());
    try {
      workers.runEach(
          numbers.stream().filter(number -> !done.containsKey(number)).toList(),
          task,
          (number, result) -> {
            journal.ifPresent(saved -> saved.append(number, pack.apply(result)));
            done.put(number, result);
            monitor.bootstrapping(name, done.size(), numbers.size());
          });
    } finally {
      journal.ifPresent(CheckpointJournal::close);
    }
    return List.copyOf(done.values());
  }

  private void reuse(CheckpointJournal journal, Set<Integer> wanted, Map<Integer, T> done) {
    journal.read(
        (number, buffer) -> {
          if (wanted.contains(number)) {
            T result = unpack.apply(buffer);
            if (!crashed.test(result)) {
              done.putIfAbsent(number, result);
            }
          }
        });
  }
}
