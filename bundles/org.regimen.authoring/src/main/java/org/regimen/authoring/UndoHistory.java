package org.regimen.authoring;

import java.util.ArrayDeque;
import java.util.Deque;

/** The undo and redo stacks of an immutable value. */
public final class UndoHistory<T> {
  private final Deque<T> past = new ArrayDeque<>();
  private final Deque<T> future = new ArrayDeque<>();
  private final int depth;
  private T present;
  private String gesture = "";

  /** Starts a history that keeps at most {@code depth} undo steps. */
  public UndoHistory(T first, int depth) {
    present = first;
    this.depth = depth;
  }

  /** The current state. */
  public T present() {
    return present;
  }

  /** Records a new state as an undo step of its own. */
  public void record(T next) {
    record(next, "");
  }

  /**
   * Records a new state. Consecutive changes with the same non-empty name are one gesture, such as
   * typing a word, and are undone together.
   */
  public void record(T next, String name) {
    if (name.isEmpty() || !name.equals(gesture)) {
      past.push(present);
      if (past.size() > depth) {
        past.removeLast();
      }
    }
    future.clear();
    present = next;
    gesture = name;
  }

  /** Makes the next change a step of its own. */
  public void endGesture() {
    gesture = "";
  }

  public boolean canUndo() {
    return !past.isEmpty();
  }

  public boolean canRedo() {
    return !future.isEmpty();
  }

  /** Goes a step back, if there is one. */
  public void undo() {
    move(past, future);
  }

  /** Goes a step forward, if there is one. */
  public void redo() {
    move(future, past);
  }

  private void move(Deque<T> from, Deque<T> to) {
    if (!from.isEmpty()) {
      to.push(present);
      present = from.pop();
      endGesture();
    }
  }
}
