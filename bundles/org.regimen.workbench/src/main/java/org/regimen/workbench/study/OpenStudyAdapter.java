package org.regimen.workbench.study;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.widgets.Composite;
import org.regimen.authoring.text.KeyPath;
import org.regimen.authoring.text.StudyText;
import org.regimen.workbench.extension.OpenStudy;
import org.regimen.workbench.model.StudyModel;
import org.regimen.workbench.model.WorkbenchModel;
import org.regimen.workbench.ui.ErrorDialogs;

/** Implements {@link OpenStudy}, through which a plug-in's tab reads and edits a study. */
record OpenStudyAdapter(StudyModel study, Composite tab) implements OpenStudy {
  @Override
  public Path file() {
    return study.path();
  }

  @Override
  public String value(List<String> place) {
    return study.text().value(new KeyPath(place));
  }

  @Override
  public List<String> keys(List<String> place) {
    return study.text().keys(new KeyPath(place));
  }

  @Override
  public void set(List<String> place, String value) {
    KeyPath path = new KeyPath(place);
    ErrorDialogs.runOrShowError(
        () ->
            study.edit(
                text ->
                    value.isEmpty()
                        ? text.cleared(path, path.depth() - 1)
                        : text.with(path, value)));
  }

  @Override
  public void onChange(Runnable listener) {
    StudyText[] seen = {study.text()};
    WorkbenchModel.get()
        .changes()
        .add(
            tab,
            () -> {
              if (!seen[0].equals(study.text())) {
                seen[0] = study.text();
                SafeRunner.run(listener::run);
              }
            });
  }
}
