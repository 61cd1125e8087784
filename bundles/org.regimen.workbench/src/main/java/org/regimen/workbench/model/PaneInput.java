package org.regimen.workbench.model;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.jspecify.annotations.Nullable;
import org.regimen.authoring.FileNames;
import org.regimen.workbench.ui.Icon;

/**
 * The editor input, which identifies what a pane shows.
 *
 * @param other the second run of a comparison, and otherwise the path again
 * @param study the study that it was opened for
 */
public record PaneInput(Kind kind, Path path, Path other, Optional<StudyModel> study)
    implements IEditorInput {
  /** The kinds of pane. */
  public enum Kind {
    START,
    STUDY,
    DATA,
    PREPARED,
    RUN,
    COMPARISON;

    /** The icon of its tab. */
    public Icon icon() {
      return switch (this) {
        case START -> Icon.REGIMEN;
        case STUDY -> Icon.STUDY;
        case DATA, PREPARED -> Icon.DATA;
        case RUN, COMPARISON -> Icon.RESULTS;
      };
    }
  }

  /** The start page. */
  public static PaneInput start() {
    return new PaneInput(Kind.START, Path.of(""), Path.of(""), Optional.empty());
  }

  /** A study's editor. */
  public static PaneInput of(StudyModel study) {
    return of(Kind.STUDY, study.path(), study);
  }

  /** A file or folder that belongs to a study. */
  public static PaneInput of(Kind kind, Path path, StudyModel study) {
    return new PaneInput(
        kind, FileNames.canonical(path), FileNames.canonical(path), Optional.of(study));
  }

  /**
   * Whether two inputs show the same thing. The study is ignored, so that a data file that two
   * studies share opens in only one editor.
   */
  boolean showsSameAs(PaneInput input) {
    return kind == input.kind && path.equals(input.path) && other.equals(input.other);
  }

  @Override
  public String getName() {
    return switch (kind) {
      case START -> "Start";
      case STUDY ->
          path.getNameCount() > 1 && path.endsWith("study.yaml")
              ? path.subpath(path.getNameCount() - 2, path.getNameCount()).toString()
              : String.valueOf(path.getFileName());
      case DATA -> String.valueOf(path.getFileName());
      case PREPARED -> "Prepared rows";
      case RUN -> "Results " + StudyRuns.label(path);
      case COMPARISON -> "Two runs";
    };
  }

  @Override
  public String getToolTipText() {
    return kind == Kind.START ? "The start page" : path.toString();
  }

  @Override
  public boolean exists() {
    return false;
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return kind.icon().descriptor();
  }

  @Override
  public @Nullable IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> type) {
    return null;
  }
}
