package org.regimen.workbench.model;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.regimen.api.Finding;
import org.regimen.data.InputException;
import org.regimen.data.file.Folders;
import org.regimen.engine.Engine;
import org.regimen.engine.ResumableRun;
import org.regimen.engine.RunResults;
import org.regimen.engine.bootstrap.RunMonitor;
import org.regimen.engine.checkpoint.Fingerprint;
import org.regimen.engine.plan.AnalysisFinding;
import org.regimen.engine.plan.AnalysisSummary;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.plugins.CodeFingerprint;
import org.regimen.plugins.InstalledComponents;
import org.regimen.report.ResultFolder;
import org.regimen.report.store.Provenance;
import org.regimen.study.RunRequest;
import org.regimen.workbench.ui.ErrorDialogs;
import org.regimen.workbench.ui.Widgets;

/** One run of a study in the background, by the same steps as {@code regimen run}. */
public final class RunJob extends Job {
  private final StudyModel study;
  private final Path path;
  private final String text;
  private final Display display = Display.getCurrent();
  private final InstalledComponents installed = WorkbenchModel.get().installed();
  private volatile RunProgress progress = new RunProgress(0, "Reading the data");
  private volatile boolean abandoned;

  RunJob(StudyModel study) {
    super("Running " + study.path().getFileName());
    this.study = study;
    path = study.path();
    text = study.text().text();
    setSystem(true);
  }

  public RunProgress progress() {
    return progress;
  }

  void abandon() {
    abandoned = true;
  }

  @Override
  protected IStatus run(IProgressMonitor unused) {
    try {
      Path folder = compute();
      end(() -> PaneEditors.open(PaneInput.of(PaneInput.Kind.RUN, folder, study)));
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError failure) {
      end(() -> ErrorDialogs.show(failure));
    }
    return Status.OK_STATUS;
  }

  private Path compute() throws IOException {
    Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    StudyPlan plan = installed.engine().check(RunRequest.of(path), text);
    requireRunnable(plan);
    boolean resamples =
        plan.analysisSummaries().stream()
            .anyMatch(analysis -> analysis.inference().replicates() > 0);
    Fingerprint program =
        resamples
            ? CodeFingerprint.of(installed, plan, Engine.class, RunJob.class)
            : Fingerprint.EMPTY;
    ResumableRun run = new ResumableRun(plan, StudyRuns.checkpoints(path), program);
    Path folder = StudyRuns.create(path, started);
    try {
      RunMonitor monitor =
          new RunProgress.ProgressReporter(
              plan.analysisSummaries().stream().map(AnalysisSummary::name).toList(),
              now -> progress = now,
              () -> abandoned);
      RunResults results = run.run(Runtime.getRuntime().availableProcessors(), monitor);
      progress = new RunProgress(1, "Writing the results and the report");
      new ResultFolder(folder)
          .write(results, new Provenance(installed.version(), started, installed.bundles()));
      if (resamples) {
        run.checkpoints().prune();
      }
      return folder;
    } finally {
      if (abandoned || !StudyRuns.isSaved(folder)) {
        // This run made the folder, so it holds nothing else.
        Folders.deleteTree(folder);
      }
    }
  }

  private static void requireRunnable(StudyPlan plan) {
    List<Finding> errors =
        plan.findings().stream()
            .map(AnalysisFinding::finding)
            .filter(finding -> finding.severity() == Finding.Severity.ERROR)
            .distinct()
            .toList();
    if (!errors.isEmpty()) {
      Finding first = errors.get(0);
      throw new InputException(
          first.where(),
          first.what(),
          first.remedy()
              + "\n\nNothing was estimated."
              + (errors.size() == 1
                  ? ""
                  : " The Problems list has all " + errors.size() + " errors."));
    }
  }

  private void end(Runnable then) {
    Widgets.asyncExec(
        display,
        () -> {
          if (!abandoned) {
            study.setRun(Optional.empty());
            WorkbenchModel.get().fileChanges().fire();
            then.run();
          }
          WorkbenchModel.get().releaseUnused();
        });
  }
}
