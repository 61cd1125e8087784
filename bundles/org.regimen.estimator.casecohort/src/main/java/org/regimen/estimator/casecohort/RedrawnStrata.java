package org.regimen.estimator.casecohort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.regimen.api.Sample;
import org.regimen.stats.RandomStream;

/**
 * The sampling fractions of a bootstrap replicate. Another cohort would have strata of other sizes,
 * so those without the outcome are shared out among the strata anew, by a multinomial draw. The
 * cases of each stratum already vary, since all cases are resampled together.
 */
final class RedrawnStrata {
  private RedrawnStrata() {}

  static List<Inflation> of(Subcohort design, Sample sample) {
    int[] nonCases = drawNonCases(design, sample.random("strata"));
    int[] cases = new int[design.strata()];
    int[] members = new int[design.strata()];
    for (int subject = 0; subject < design.subjects(); subject++) {
      if (design.isSampled(subject)) {
        cases[design.stratum(subject)] += design.isCase(subject) ? sample.count(subject) : 0;
        members[design.stratum(subject)] += design.isMember(subject) ? sample.count(subject) : 0;
      }
    }
    return IntStream.range(0, design.strata())
        .mapToObj(
            l -> {
              StratumCounts data = design.counts(l);
              Inflation fixed = design.inflations().get(l);
              double growth = (nonCases[l] + cases[l]) / (design.nonCases(l) + data.cases());
              return new Inflation(
                  fixed.all() * growth * data.members() / members[l],
                  fixed.nonCases() * nonCases[l] / design.nonCases(l));
            })
        .toList();
  }

  private static int[] drawNonCases(Subcohort design, RandomStream random) {
    double[] upTo = IntStream.range(0, design.strata()).mapToDouble(design::nonCases).toArray();
    Arrays.parallelPrefix(upTo, Double::sum);
    double total = upTo[upTo.length - 1];
    int[] drawn = new int[upTo.length];
    for (long k = Math.round(total); k > 0; k--) {
      int found = Arrays.binarySearch(upTo, total * random.uniform());
      drawn[found >= 0 ? found : -found - 1]++;
    }
    return drawn;
  }
}
