package org.regimen.workbench.study;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.workbench.model.RunJob;
import org.regimen.workbench.model.RunProgress;
import org.regimen.workbench.model.StudyCheck;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.StudyRuns;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.Icon;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** The button that runs a study, with the state of its check or the progress of its run. */
public final class RunBar {
  private static final int STEPS = 1000;
  private static final int REDRAW_MILLIS = 200;

  private final StudyModel study;
  private final Composite bar;
  private final Button run;
  private final Button cancel;
  private final ProgressBar progress;
  private final Label status;
  private final Supplier<Status> idle;
  private final Runnable tick = this::update;

  /** What the bar says while nothing runs. */
  public record Status(String message, TextColour tone) {}

  public RunBar(Composite parent, StudyModel study, String verb, Supplier<Status> idle) {
    this.study = study;
    this.idle = idle;
    bar = Widgets.box(parent, 4, 0);
    run = Widgets.button(bar, verb, () -> StudyRuns.start(study));
    run.setImage(Icon.RUN.image());
    run.setToolTipText("Save the study and run all its analyses (Ctrl+R)");
    cancel = Widgets.button(bar, "Cancel", study::cancel);
    progress = Widgets.withWidth(new ProgressBar(bar, SWT.SMOOTH), 160);
    progress.setMaximum(STEPS);
    status = Widgets.named(Widgets.fillHorizontally(new Label(bar, SWT.NONE)), "status");
    ((GridData) status.getLayoutData()).widthHint = 100;
    WorkbenchModel.get().changes().add(bar, tick);
    Widgets.asyncExec(bar, tick);
    Stream.of(cancel, progress).forEach(control -> Widgets.setShown(control, false));
  }

  /** The state of a study's check. */
  static Status checkStatus(StudyModel study) {
    Optional<StudyCheck> check = study.lastCheck().filter(unused -> !study.isChecking());
    if (check.isEmpty()) {
      return new Status("Checking...", TextColour.QUIET);
    }
    long errors = check.get().errors();
    if (errors > 0) {
      return new Status(
          errors
              + (errors == 1 ? " error" : " errors")
              + " to mend before it can run. See Problems below.",
          TextColour.ERROR);
    }
    AnalysisSummary first = check.get().summaries().get(0);
    return new Status(
        String.format(
                Locale.ROOT, "Ready to run: %,d subjects, %,d rows", first.subjects(), first.rows())
            + (first.events() == 0
                ? "."
                : String.format(Locale.ROOT, ", %,d events.", first.events())),
        TextColour.QUIET);
  }

  private void update() {
    if (bar.isDisposed()) {
      return;
    }
    Optional<RunProgress> now = study.run().map(RunJob::progress);
    Status shown = now.map(at -> new Status(at.message(), TextColour.ACCENT)).orElseGet(idle);
    Widgets.setMessage(status, shown.message(), shown.tone());
    if (Widgets.setShown(run, now.isEmpty())) {
      Stream.of(cancel, progress).forEach(control -> Widgets.setShown(control, now.isPresent()));
      bar.layout();
    }
    now.ifPresent(
        at -> {
          progress.setSelection((int) (STEPS * at.fractionDone()));
          bar.getDisplay().timerExec(REDRAW_MILLIS, tick);
        });
  }
}
