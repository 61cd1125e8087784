package org.regimen.readers;

import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.regimen.data.text.ColumnBuffer;

/** Tells dates from other numbers in SAS, where only the display format differs. */
final class SasDateFormats {
  private static final double EPOCH = -3653 * 86_400.0;
  private static final Pattern DAYS =
      Pattern.compile(
          "(DATE|DAY|(DDMMYY|MMDDYY|YYMMDD|YYMM|MMYY|YYQR?)[BCDNPS]?|MONYY|YYMON|JULIAN|JULDAY"
              + "|(WEEK|WORD)DAT[EX]|WEEKDAY|WEEK[UVW]|DOWNAME|MONNAME|MONTH|QTRR?|YEAR|MINGUO|NENGO"
              + "|(E|B|IS)8601DA|NLDATE[A-Z]*|(EUR|DEU|FRA)DF(DD|DE|MY|WDX|WKX))[\\d.]*");
  private static final Pattern SECONDS =
      Pattern.compile(
          "(DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|(E|B|IS)8601(D[NTXZ]|LX)"
              + "|NLDATM[A-Z]*|(EUR|DEU|FRA)DFDT)[\\d.]*");

  private SasDateFormats() {}

  /**
   * A consumer that adds a variable's numbers to its column, as dates if the format is one of dates
   * or date-times.
   */
  static DoubleConsumer numbers(String format, ColumnBuffer column) {
    String name = format.strip().toUpperCase(Locale.ROOT);
    if (DAYS.matcher(name).matches()) {
      return days -> column.addDate(EPOCH + 86_400 * days);
    }
    return SECONDS.matcher(name).matches()
        ? seconds -> column.addDate(EPOCH + seconds)
        : column::add;
  }
}
