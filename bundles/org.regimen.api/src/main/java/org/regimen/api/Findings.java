package org.regimen.api;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.regimen.data.InputException;

/**
 * Collects findings, so that the user sees every fault at once. One thread at a time may use it.
 */
public final class Findings {
  private final Set<Finding> found = new LinkedHashSet<>();

  /**
   * Thrown to abandon work after errors. It carries no details, because the errors are already in a
   * {@link Findings}.
   */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Stopped() {
      super("Stopped after errors");
    }
  }

  /** An empty collection. */
  public Findings() {}

  /** Adds a finding, unless an equal one is there. */
  public void add(Finding finding) {
    found.add(finding);
  }

  /** Adds an exception, and each {@link InputException} suppressed in it, as errors. */
  public void add(InputException fault) {
    add(Finding.error(fault.where(), fault.what(), fault.remedy()));
    for (Throwable other : fault.getSuppressed()) {
      if (other instanceof InputException also) {
        add(also);
      }
    }
  }

  /** Adds an error. */
  public void error(String where, String what, String remedy) {
    add(Finding.error(where, what, remedy));
  }

  /** Adds a warning. */
  public void warning(String where, String what, String remedy) {
    add(Finding.warning(where, what, remedy));
  }

  /** Adds a note. */
  public void note(String where, String what, String remedy) {
    add(Finding.note(where, what, remedy));
  }

  /**
   * Runs one step and returns its value, so that later checks can go on if the step fails. If it
   * throws an {@link InputException}, that is added as an error and the result is empty. The result
   * is also empty if it throws {@link Stopped} after an error was added here.
   */
  public <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException fault) {
      add(fault);
    } catch (Stopped stopped) {
      if (!hasErrors()) {
        throw stopped;
      }
    }
    return Optional.empty();
  }

  /** The value that {@link #attempt} returned; throws {@link Stopped} if the attempt failed. */
  public <T> T require(Optional<T> attempt) {
    return attempt.orElseThrow(Stopped::new);
  }

  /** Throws {@link Stopped} if there is an error. */
  public void stopIfErrors() {
    if (hasErrors()) {
      throw new Stopped();
    }
  }

  /** Whether there is an error. */
  public boolean hasErrors() {
    return found.stream().anyMatch(finding -> finding.severity() == Finding.Severity.ERROR);
  }

  /** The findings, in the order found. */
  public List<Finding> list() {
    return List.copyOf(found);
  }
}
