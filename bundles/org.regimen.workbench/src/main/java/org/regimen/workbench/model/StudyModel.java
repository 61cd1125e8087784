package org.regimen.workbench.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.swt.widgets.Display;
import org.regimen.authoring.UndoHistory;
import org.regimen.authoring.text.StudyFile;
import org.regimen.authoring.text.StudyText;
import org.regimen.data.InputException;
import org.regimen.workbench.ui.BackgroundWorker;
import org.regimen.workbench.ui.ChangeNotifier;
import org.regimen.workbench.ui.ErrorDialogs;

/**
 * An open study: its text with undo history, its latest check, and any run in progress. The forms,
 * the source page and the views all show this one text.
 */
public final class StudyModel {
  private static final int UNDO_STEPS = 500;
  private static final int TYPING_PAUSE_MILLIS = 350;

  private final ChangeNotifier changes;
  private final BackgroundWorker checker = new BackgroundWorker("Checking the study");
  private final Runnable checkNow = this::check;
  private StudyFile file;
  private UndoHistory<StudyText> history;
  private Optional<StudyCheck> check = Optional.empty();
  private Optional<RunJob> run = Optional.empty();
  private String field = "";
  private StudyText beforeField;
  private boolean watched;
  private boolean checking;

  StudyModel(StudyFile file, ChangeNotifier changes) {
    this.file = file;
    this.changes = changes;
    beforeField = new StudyText(file.text());
    history = new UndoHistory<>(beforeField, UNDO_STEPS);
  }

  public Path path() {
    return file.path();
  }

  public StudyText text() {
    return history.present();
  }

  public boolean isDirty() {
    return !text().text().equals(file.text());
  }

  /** The last check, which may be of an earlier text. */
  public Optional<StudyCheck> lastCheck() {
    return check;
  }

  /** Whether the last check may be out of date. */
  public boolean isChecking() {
    return checking;
  }

  public List<StudyCheck.Problem> problems() {
    return check.map(StudyCheck::problems).orElse(List.of());
  }

  public List<String> columns() {
    return check.map(StudyCheck::columns).orElse(List.of());
  }

  /** The data files that the study names. */
  public List<Path> dataFiles() {
    return ProjectFiles.dataFiles(path(), text());
  }

  /** The run that is going on. */
  public Optional<RunJob> run() {
    return run;
  }

  void setRun(Optional<RunJob> job) {
    run = job;
    changes.fire();
  }

  /** Ends the run at once. Its job stops by itself, and leaves only its checkpoints. */
  public void cancel() {
    run.ifPresent(RunJob::abandon);
    setRun(Optional.empty());
  }

  /** Keeps the study checked from now on. */
  public void startChecking() {
    if (!watched) {
      watched = true;
      recheck();
    }
  }

  /** Stops checking the study, and forgets its last check. */
  void release() {
    watched = false;
    checking = false;
    checker.discardResult();
    Display.getCurrent().timerExec(-1, checkNow);
    check = Optional.empty();
  }

  /** Makes a change that is one step to undo. */
  public void edit(UnaryOperator<StudyText> change) {
    endTyping();
    record(change.apply(text()), "");
  }

  /**
   * Records typing in a named field. Each change is applied to the text as it was before typing
   * began there, so a value that is deleted and retyped keeps its position and its comment.
   */
  public void type(String name, UnaryOperator<StudyText> change) {
    if (!name.equals(field)) {
      endTyping();
      beforeField = text();
      field = name;
    }
    record(change.apply(beforeField), name);
  }

  /** Whether the last change was typed in a field. */
  public boolean isTypingIn(String name) {
    return name.equals(field);
  }

  /** Makes what is typed next a new step to undo. */
  public void endTyping() {
    field = "";
    history.endGesture();
  }

  private void record(StudyText next, String gesture) {
    if (!next.text().equals(text().text())) {
      history.record(next, gesture);
      recheck();
    }
  }

  public boolean canUndo() {
    return history.canUndo();
  }

  public boolean canRedo() {
    return history.canRedo();
  }

  public void undo() {
    moveInHistory(history::undo);
  }

  public void redo() {
    moveInHistory(history::redo);
  }

  /** Forgets the unsaved changes. */
  public void revert() {
    moveInHistory(() -> history = new UndoHistory<>(new StudyText(file.text()), UNDO_STEPS));
  }

  private void moveInHistory(Runnable move) {
    endTyping();
    move.run();
    recheck();
  }

  /** Saves the study, or tells the user why not. Returns whether it is saved. */
  public boolean save() {
    endTyping();
    if (file.isChangedOnDisk() && Files.exists(path()) && !ErrorDialogs.confirmOverwrite(path())) {
      return false;
    }
    boolean saved = ErrorDialogs.runOrShowError(() -> file = file.write(text().text()));
    changes.fire();
    return saved;
  }

  /**
   * Reloads the study if its file changed on disk and it has no unsaved edits, and checks it again
   * if a data file changed.
   */
  void refresh() {
    if (!isDirty() && file.isChangedOnDisk() && Files.isRegularFile(path())) {
      try {
        StudyFile changed = StudyFile.read(path());
        file = changed;
        edit(unused -> new StudyText(changed.text()));
      } catch (IOException | InputException unreadable) {
        // The editor keeps the last good text, and asks before saving it over this one.
        return;
      }
    }
    if (check.filter(StudyCheck::isOutdated).isPresent()) {
      recheck();
    }
  }

  /** Checks the study again, after a pause in which the user may go on typing. */
  public void recheck() {
    if (watched) {
      checking = true;
      checker.discardResult();
      Display.getCurrent().timerExec(TYPING_PAUSE_MILLIS, checkNow);
    }
    changes.fire();
  }

  private void check() {
    StudyText text = text();
    Path path = path();
    List<Path> files = dataFiles();
    checker.run(
        () -> StudyCheck.of(path, text, files),
        this::checked,
        failure -> checked(StudyCheck.failed(text, ErrorDialogs.explain(failure))));
  }

  private void checked(StudyCheck result) {
    check = Optional.of(result);
    checking = false;
    changes.fire();
  }
}
