package org.regimen.engine.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.regimen.api.Cohort;
import org.regimen.data.Rows;
import org.regimen.data.Table;
import org.regimen.data.TableBuilder;
import org.regimen.engine.plan.StudyPlan;
import org.regimen.stats.Distinct;

/** Builds the table of the numbers at risk that are shown under each analysis's curves. */
public final class RiskSetSizes {
  private RiskSetSizes() {}

  /**
   * A row for each time t at which someone enters or leaves, counting those with entry < t <= exit.
   * The first time has nobody by that rule, and counts those who enter then.
   */
  public static Table of(List<StudyPlan.PreparedAnalysis> preparedAnalyses) {
    TableBuilder table = new TableBuilder("analysis", "time", "at_risk");
    for (StudyPlan.PreparedAnalysis preparedAnalysis : preparedAnalyses) {
      Cohort cohort = preparedAnalysis.analysis().cohort();
      int rows = cohort.stop().length;
      double[] entries = sorted(cohort.start(), cohort.rows(cohort::isFirst));
      double[] exits =
          sorted(cohort.stop(), cohort.rows(row -> row + 1 == rows || cohort.isFirst(row + 1)));
      int entered = 0;
      int left = 0;
      for (double time :
          Distinct.of(
              DoubleStream.concat(Arrays.stream(entries), Arrays.stream(exits)).toArray())) {
        while (entered < entries.length
            && (entries[entered] < time || entries[entered] == entries[0])) {
          entered++;
        }
        while (exits[left] < time) {
          left++;
        }
        table
            .row()
            .put("analysis", preparedAnalysis.analysis().spec().name())
            .put("time", time)
            .put("at_risk", entered - left);
      }
    }
    return table.build();
  }

  private static double[] sorted(double[] times, int[] rows) {
    return Arrays.stream(Rows.select(times, rows)).sorted().toArray();
  }
}
