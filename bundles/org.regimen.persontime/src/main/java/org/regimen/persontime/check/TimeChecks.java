package org.regimen.persontime.check;

import java.util.Arrays;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.data.InputException;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.formula.Panel;
import org.regimen.persontime.table.CountingProcessRows;
import org.regimen.persontime.table.SortedRecords;
import org.regimen.persontime.table.TimeRounding;
import org.regimen.study.keys.DataKeys;

/** Checks a study's times for signs of a wrong role, unit or origin. */
public final class TimeChecks {
  /** Fewer times than this show no pattern. */
  private static final int ENOUGH_TIMES = 20;

  private static final double RARE = 0.1;

  /**
   * Records are suspect if none comes after this share of its subject's follow-up. The closest
   * common units, days and weeks, differ by a factor of 7.
   */
  private static final double LEAST_SHARE_COVERED = 1.0 / 6;

  private TimeChecks() {}

  /**
   * Refuses a {@code time} column that seems to be the length of follow-up, and warns of follow-up
   * before time 0.
   */
  public static void check(CountingProcessRows rows, Options data, Findings findings) {
    Range starts = Range.of(rows.start());
    if (data.isGiven(DataKeys.TIME) && rows.hasRowPerSubject() && !rows.isOneInterval()) {
      String name = data.get(DataKeys.TIME);
      throw new InputException(
          data.origin(DataKeys.TIME),
          "time says that each row is one period, but every subject has one row, at times from %s to %s. Each would be followed for one period only, from that time."
              .formatted(Numbers.format(starts.least()), Numbers.format(starts.greatest())),
          "If '%s' is the length of follow-up, write stop: %s in place of time. If each subject really has one period, give start and stop."
              .formatted(name, name));
    }
    if (starts.least() < 0 && Range.of(rows.stop()).greatest() > 0) {
      int[] early = rows.rows(row -> rows.start()[row] < 0);
      findings.warning(
          rows.panel().place(early[0]),
          "Follow-up starts at %s, before time 0, in %s. That time is at risk: strategies act in it, models are fitted on it, and risks count from its start."
              .formatted(Numbers.format(starts.least()), rows.panel().count(early)),
          "If it is history alone, remove the time before 0 from the file, and keep the values that you need from it as baseline columns.");
    }
  }

  /**
   * Warns if visits or onsets seem to be in another unit than follow-up, or from another origin.
   *
   * @param what the records, as the subject of a sentence
   */
  public static void checkRecords(
      SortedRecords records,
      CountingProcessRows rows,
      String what,
      String origin,
      Findings findings) {
    Panel panel = rows.panel();
    double end = Range.of(rows.stop()).greatest();
    int inside = 0;
    int afterEntry = 0;
    double reach = 0;
    for (int subject = 0; subject < records.subjects(); subject++) {
      double entry = rows.start()[panel.firstRow(subject)];
      double exit = rows.stop()[panel.firstRow(subject + 1) - 1];
      for (int record = records.first(subject); record < records.end(subject); record++) {
        double share = (records.times()[record] - entry) / (exit - entry);
        inside += share >= 0 && share <= 1 ? 1 : 0;
        afterEntry += share > 0 ? 1 : 0;
        reach = Math.max(reach, share);
      }
    }
    int all = records.times().length;
    long beyond =
        Arrays.stream(records.times()).filter(time -> TimeRounding.isBefore(end, time)).count();
    String sign = "";
    if (inside < RARE * all) {
      sign = "%d of %d lie outside their subject's follow-up".formatted(all - inside, all);
    } else if (beyond > RARE * all) {
      sign = "%d of %d come after everyone's follow-up".formatted(beyond, all);
    } else if (afterEntry >= ENOUGH_TIMES && reach < LEAST_SHARE_COVERED) {
      sign = "none comes after the first sixth of its subject's follow-up";
    }
    if (all >= ENOUGH_TIMES && !sign.isEmpty()) {
      Range times = Range.of(records.times());
      findings.warning(
          origin,
          "%s may be on another scale than follow-up: %s. They run from %s to %s, and follow-up from %s to %s."
              .formatted(
                  what,
                  sign,
                  Numbers.round(times.least(), 5),
                  Numbers.round(times.greatest(), 5),
                  Numbers.round(Range.of(rows.start()).least(), 5),
                  Numbers.round(end, 5)),
          "Give them in the unit of data.stop, and from the same origin.");
    }
  }
}
