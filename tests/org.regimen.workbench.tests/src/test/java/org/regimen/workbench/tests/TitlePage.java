package org.regimen.workbench.tests;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.regimen.workbench.extension.OpenStudy;
import org.regimen.workbench.extension.StudyPage;

/** A plug-in's tab that shows the study's title and changes it. */
public final class TitlePage implements StudyPage {
  @Override
  public void create(Composite parent, OpenStudy study) {
    List<String> title = List.of("title");
    Label label = new Label(parent, SWT.NONE);
    Runnable show = () -> label.setText("The title is " + study.value(title));
    show.run();
    study.onChange(show);
    Button button = new Button(parent, SWT.PUSH);
    button.setText("Retitle");
    button.addListener(SWT.Selection, event -> study.set(title, "Retitled"));
  }
}
