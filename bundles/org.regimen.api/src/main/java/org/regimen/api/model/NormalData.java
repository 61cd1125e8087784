package org.regimen.api.model;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.regimen.api.Findings;
import org.regimen.data.Numbers;
import org.regimen.stats.Distinct;

/**
 * Holds a variable that a study declares normal against its values.
 *
 * @since 0.2
 */
public final class NormalData {
  /** A normal law is no fair model of this many values, or fewer. */
  private static final int FEW_VALUES = 5;

  /** Nor of one that has this share of its values at the least. */
  private static final double HEAP = 0.25;

  private NormalData() {}

  /**
   * Warns if the values that a model is fitted on are few, or heaped at their least.
   *
   * @param otherKinds the kinds that the study could give in its place
   */
  public static void check(
      String name, double[] values, String origin, String otherKinds, Findings findings) {
    double[] distinct = Distinct.of(values);
    long least = Arrays.stream(values).filter(value -> value == distinct[0]).count();
    boolean few = distinct.length <= FEW_VALUES && values.length > 4 * distinct.length;
    if (few || (least > HEAP * values.length && least > FEW_VALUES)) {
      findings.warning(
          origin,
          "'%s' is modelled as normal, but %s, which no normal law gives."
              .formatted(
                  name,
                  few
                      ? "it has only the values "
                          + Arrays.stream(distinct)
                              .mapToObj(Numbers::format)
                              .collect(Collectors.joining(", "))
                      : "it is %s in %d of %d rows"
                          .formatted(Numbers.format(distinct[0]), least, values.length)),
          "Choose a kind that suits it: " + otherKinds + ".");
    }
  }
}
