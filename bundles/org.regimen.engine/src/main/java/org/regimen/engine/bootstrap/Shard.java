package org.regimen.engine.bootstrap;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One of several shares of a set of numbered tasks. Tasks are assigned round-robin, so a task stays
 * in its shard when more are added.
 *
 * @param index from 1 to the count
 */
public record Shard(int index, int count) {

  /** All of the tasks. */
  public static final Shard WHOLE = new Shard(1, 1);

  /** A shard, whose index must be in range. */
  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException("There is no shard " + index + " of " + count);
    }
  }

  /** Which of the tasks from 1 to a total are this shard's. */
  public List<Integer> numbers(int total) {
    return IntStream.rangeClosed(1, total)
        .filter(number -> indexOfTask(number, count) == index)
        .boxed()
        .toList();
  }

  /** The index of the shard that does a task. */
  public static int indexOfTask(int number, int count) {
    return (number - 1) % count + 1;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
