package org.regimen.report.section;

import org.regimen.report.page.PageBuilder;
import org.regimen.report.store.SavedRun;

/** The report's section on unmeasured confounding, with its table of E-values. */
record EValueSection(SavedRun run, PageBuilder page) {
  void write() {
    if (!run.savedTable("e-values").lines().isEmpty()) {
      page.section("Unmeasured confounding");
      page.paragraph(
          "An E-value is the least risk ratio by which an unmeasured confounder would have to be tied to both treatment and outcome to explain an estimate away,"
              + " or to move the nearer limit of its interval to 1 (VanderWeele and Ding, Ann Intern Med 2017;167:268-274). It was derived for a treatment given once,"
              + " so for a sustained strategy it is a rough guide. A hazard ratio is first converted to a risk ratio if 15% or more have the outcome.");
      page.table("E-values", run.savedTable("e-values"));
    }
  }
}
