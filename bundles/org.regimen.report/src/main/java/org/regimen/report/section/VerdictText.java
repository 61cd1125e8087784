package org.regimen.report.section;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.regimen.data.Numbers;
import org.regimen.engine.comparison.PairVerdict;

/**
 * Puts the verdicts on pairs of analyses into sentences, for both the summary and the report.
 *
 * @param quote formats an analysis's name, for example with quotation marks
 */
public record VerdictText(List<PairVerdict> verdicts, UnaryOperator<String> quote) {
  static final String CONSEQUENCE =
      "Unless a disagreement is chance, a model or an assumption of one of the two is wrong.";

  private List<PairVerdict> ofKind(PairVerdict.Kind kind) {
    return verdicts.stream().filter(verdict -> verdict.kind() == kind).toList();
  }

  private String names(PairVerdict verdict) {
    return quote.apply(verdict.analysis()) + " and " + quote.apply(verdict.other());
  }

  private String names(List<PairVerdict> pairs) {
    return pairs.stream().map(this::names).collect(Collectors.joining("; "));
  }

  /** A paragraph for each pair that disagrees, with the gap and the evidence. */
  public List<String> disagreements() {
    return ofKind(PairVerdict.Kind.DISAGREE).stream()
        .map(
            verdict ->
                "%s disagree (p = %s, allowing for every comparison). %s %s"
                    .formatted(
                        names(verdict),
                        Numbers.round(verdict.studyPValue(), 2),
                        verdict.reason(),
                        verdict.evidence())
                    .strip())
        .toList();
  }

  /** One sentence on all the pairs that disagree; none if none does. */
  public List<String> disagreementReminder() {
    List<PairVerdict> apart = ofKind(PairVerdict.Kind.DISAGREE);
    return apart.isEmpty()
        ? List.of()
        : List.of("These disagree, as told above: " + names(apart) + ". " + CONSEQUENCE);
  }

  /** Paragraphs on the compatible pairs, and on those with no verdict. */
  public List<String> compatibleAndUnjudged() {
    List<String> paragraphs = new ArrayList<>();
    List<PairVerdict> compatible = ofKind(PairVerdict.Kind.COMPATIBLE);
    if (!compatible.isEmpty()) {
      paragraphs.add(
          (compatible.size() == 1
                  ? names(compatible) + " are compatible."
                  : compatible.size() == verdicts.size()
                      ? "All " + verdicts.size() + " pairs that share a quantity are compatible."
                      : "These are compatible: " + names(compatible) + ".")
              + " No gap is both beyond chance and large enough to matter.");
    }
    Groups.of(ofKind(PairVerdict.Kind.NONE).stream(), PairVerdict::reason)
        .forEach(
            (reason, pairs) ->
                paragraphs.add(
                    "No verdict on "
                        + (pairs.size() == verdicts.size() && pairs.size() > 1
                            ? "whether the analyses agree"
                            : names(pairs))
                        + ". "
                        + reason));
    return paragraphs;
  }
}
