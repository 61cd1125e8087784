package org.regimen.workbench.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.regimen.workbench.extension.ResultPage;

/** A plug-in's view of a run, made from one of its files. */
public final class RowCountPage implements ResultPage {
  @Override
  public void create(Composite parent, Path results) {
    try {
      new Label(parent, SWT.NONE)
          .setText(Files.readAllLines(results.resolve("estimates.csv")).size() + " lines");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
