package org.regimen.workbench.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.regimen.data.InputException;
import org.regimen.engine.plan.EstimatorFailure;
import org.regimen.report.ResultFolder;

/** Explains failures to the user without a stack trace, and asks for confirmations. */
public final class ErrorDialogs {
  private ErrorDialogs() {}

  /** Work that the user asked for. */
  public interface UserAction {
    /** Does it. */
    void run() throws IOException;
  }

  /** Does some work and shows any failure. Returns whether it was done. */
  public static boolean runOrShowError(UserAction work) {
    try {
      work.run();
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      show(failure);
      return false;
    }
  }

  public static void show(Throwable failure) {
    MessageDialog.openError(Widgets.shell(), "Regimen", Widgets.escapeMnemonics(explain(failure)));
  }

  /** The message to show for a failure. An unexpected failure is also written to the log. */
  public static String explain(Throwable failure) {
    if (failure instanceof InputException fault) {
      return fault.where() + ": " + fault.what() + " " + fault.remedy();
    }
    if (failure instanceof UncheckedIOException wrapped) {
      return explain(requireNonNull(wrapped.getCause()));
    }
    if (failure instanceof IOException) {
      String reason =
          failure instanceof AccessDeniedException
              ? ": permission is denied"
              : failure instanceof NoSuchFileException ? ": there is no such file or folder" : "";
      return "A file could not be read or written ("
          + failure.getMessage()
          + reason
          + "). Check its permissions and the free space. What was saved before is unchanged.";
    }
    if (failure instanceof OutOfMemoryError) {
      return "Regimen ran out of memory. Close some data files, or start it with more: JAVA_OPTS=-Xmx8g.";
    }
    ILog.of(ErrorDialogs.class).error("Unexpected failure", failure);
    return (failure instanceof EstimatorFailure || failure instanceof ResultFolder.ReportFailure
            ? failure.getMessage()
            : failure)
        + "\nThis is a fault in Regimen or a plug-in. To report it, send "
        + Platform.getLogFileLocation()
        + ".";
  }

  /** Asks for confirmation, with {@code verb} as the label of the button that confirms. */
  public static boolean confirm(String message, String verb) {
    return MessageDialog.open(
            MessageDialog.QUESTION,
            Widgets.shell(),
            "Regimen",
            Widgets.escapeMnemonics(message),
            SWT.NONE,
            verb,
            "Cancel")
        == 0;
  }

  /** Asks before saving over another program's changes. */
  public static boolean confirmOverwrite(Path file) {
    return confirm(
        "Another program has changed "
            + file.getFileName()
            + " since it was opened here. Saving would replace those changes.",
        "Replace");
  }
}
