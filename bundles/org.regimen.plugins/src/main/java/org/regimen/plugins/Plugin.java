package org.regimen.plugins;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.regimen.api.Finding;

/**
 * A jar in the user's folder of plug-ins.
 *
 * @param id the bundle's symbolic name, or the file's name if it has none
 * @param estimators the ids of the estimators that it offers
 * @param extensions the file name endings that its readers take
 * @param failure why it was left out, and what to do; empty if it works
 */
public record Plugin(
    String id,
    String version,
    Path file,
    List<String> estimators,
    List<String> extensions,
    Optional<Finding> failure) {

  /** Whether a name is this plug-in's id, its file's name, or the id of one of its estimators. */
  public boolean isNamed(String name) {
    return id.equals(name)
        || String.valueOf(file.getFileName()).equals(name)
        || estimators.contains(name);
  }
}
