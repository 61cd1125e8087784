package org.regimen.authoring.draft;

import java.util.Locale;

/**
 * A role that a column can have in a study, with a pattern of the usual names for such a column.
 */
public enum ColumnRole {
  ID(
      "Subject",
      "id|.*[_.]id|id[_.].*|(patient|pat|subject|subj|person|participant|study|usubj|p|record)(id|no|nr|num)?|seqn|seqno"),
  TIME("Period", "t|t0|k|time|period|visit|wave|interval|month|week|year|day|quarter|cycle"),
  START("Start of row", ".*start.*|from|entry|enter|begin.*|t0|time0|time1"),
  STOP(
      "End of row",
      "t?stop.*|to|exit|t1|time2|(fup?|surv(ival)?|event|obs)[_.]?(time|days|months|years).*|follow[_.]?up.*|time([_.]to[_.].*)?|t|months|years|days|weeks"),
  TREATMENT(
      "Treatment",
      "a|a1|z|.*treat.*|trt.*|tx|rx|.*expos.*|.*therap.*|(h?a)?art(ind)?|arm|group|drug.*|dose|qsmk|intervention|medication|vaccin.*"),
  OUTCOME(
      "Outcome",
      "y|outcome|event|.*death.*|dead|died|status|fail.*|case|delta|infected|relapse.*|prog|mort.*"),
  CENSORING("Loss to follow-up", "c|lost|loss.*|ltfu?|drop.*|cens.*"),
  COMPETING("Competing event", "d|compet.*|compevent"),
  PLANNED_END("Planned end", "end|planned.*|admin.*|study[_.]?end|censyrs");

  private final String label;
  private final String names;

  ColumnRole(String label, String names) {
    this.label = label;
    this.names = names;
  }

  /** Its key in a study's data section. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in a form. */
  public String label() {
    return label;
  }

  /** Whether a study gives it as an expression, rather than as a column's name. */
  public boolean isExpression() {
    return compareTo(OUTCOME) >= 0;
  }

  /** Whether a column's name is a usual one for this role. */
  public boolean isSuggestedBy(String column) {
    return column.toLowerCase(Locale.ROOT).matches(names);
  }
}
