package org.regimen.report.section;

import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;

/**
 * The report's last sections: E-values, a methods paragraph for a manuscript, and the record of the
 * run.
 */
public record ClosingSections(SavedRun run, PageBuilder page) {

  public void write() {
    new EValueSection(run, page).write();
    new MethodsSection(run, page).write();
    new RunRecordSection(run, page).write();
  }
}
