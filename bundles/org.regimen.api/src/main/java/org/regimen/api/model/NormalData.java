package org.regimen.api.model;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.regimen.api.Findings;
import org.regimen.data.Numbers;
import org.regimen.stats.Distinct;

/**
 * Checks that a variable which a study models as normal is not obviously discrete or inflated at
 * its minimum.
 *
 * @since 0.2
 */
public final class NormalData {
  /** A variable with this many distinct values, or fewer, is too discrete to be normal. */
  private static final int FEW_VALUES = 5;

  /** A variable with more than this proportion of its values at its minimum is not normal. */
  private static final double MAX_SHARE_AT_MINIMUM = 0.25;

  private NormalData() {}

  /**
   * Warns if the response has only a few distinct values, or if many values equal its minimum.
   *
   * @param otherKinds the kinds of model to suggest in place of the normal one
   */
  public static void check(
      String name, double[] values, String origin, String otherKinds, Findings findings) {
    double[] distinct = Distinct.of(values);
    long least = Arrays.stream(values).filter(value -> value == distinct[0]).count();
    boolean few = distinct.length <= FEW_VALUES && values.length > 4 * distinct.length;
    if (few || (least > MAX_SHARE_AT_MINIMUM * values.length && least > FEW_VALUES)) {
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
