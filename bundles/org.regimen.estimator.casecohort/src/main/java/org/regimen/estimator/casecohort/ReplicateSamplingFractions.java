package org.regimen.estimator.casecohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.regimen.api.Sample;
import org.regimen.stats.RandomStream;

/**
 * Recomputes the inverse sampling fractions for a bootstrap replicate, whose strata differ in size
 * from those of the data.
 */
final class ReplicateSamplingFractions {
  private ReplicateSamplingFractions() {}

  /** Counts the fractions directly in a resample of the whole cohort. */
  static List<InverseSamplingFractions> ofWholeCohort(Subcohort design, Sample sample) {
    StratumCounts[] counts = new StratumCounts[design.strata()];
    Arrays.fill(counts, StratumCounts.NONE);
    for (int s = 0; s < design.subjects(); s++) {
      StratumCounts one = StratumCounts.ofSubject(design.isMember(s), design.isCase(s));
      for (int copy = 0; copy < sample.count(s); copy++) {
        counts[design.stratum(s)] = counts[design.stratum(s)].plus(one);
      }
    }
    return Arrays.stream(counts).map(StratumCounts::inverseFractions).toList();
  }

  /**
   * Draws the fractions for a resample of the case-cohort sample. The cohort's non-cases are
   * allocated to strata by a multinomial draw. The number of cases in each stratum already varies,
   * since all cases are resampled together. The number of non-case members is drawn from a binomial
   * distribution, and enters as a factor on their weights.
   */
  static List<InverseSamplingFractions> of(Subcohort design, Sample sample) {
    RandomStream random = sample.random("strata");
    int[] nonCases = drawNonCases(design, random);
    int[] cases = new int[design.strata()];
    int[] memberCases = new int[design.strata()];
    for (int subject = 0; subject < design.subjects(); subject++) {
      if (design.isCase(subject)) {
        cases[design.stratum(subject)] += sample.count(subject);
        memberCases[design.stratum(subject)] +=
            design.isMember(subject) ? sample.count(subject) : 0;
      }
    }
    List<InverseSamplingFractions> inflations = new ArrayList<>();
    for (int l = 0; l < design.strata(); l++) {
      StratumCounts data = design.counts(l);
      InverseSamplingFractions fixed = design.inverseFractions().get(l);
      double others = Math.max(1, binomial(nonCases[l], 1 / fixed.nonCases(), random));
      double growth = (nonCases[l] + cases[l]) / (design.nonCases(l) + data.cases());
      double all = fixed.memberCases() * growth * data.members() / (others + memberCases[l]);
      inflations.add(
          new InverseSamplingFractions(
              all,
              all * others / data.otherMembers(),
              fixed.nonCases() * nonCases[l] / design.nonCases(l)));
    }
    return inflations;
  }

  /** Draws by inversion, so that the time taken does not grow in proportion to the cohort. */
  private static int binomial(int trials, double probability, RandomStream random) {
    return new BinomialDistribution(null, trials, Math.min(1, probability))
        .inverseCumulativeProbability(random.uniform());
  }

  /**
   * Draws the multinomial counts as successive binomials, each among the non-cases not yet
   * allocated.
   */
  private static int[] drawNonCases(Subcohort design, RandomStream random) {
    double[] sizes = IntStream.range(0, design.strata()).mapToDouble(design::nonCases).toArray();
    int left = (int) Math.round(Arrays.stream(sizes).sum());
    int[] drawn = new int[sizes.length];
    for (int l = 0; l < sizes.length; l++) {
      drawn[l] = binomial(left, sizes[l] / Arrays.stream(sizes, l, sizes.length).sum(), random);
      left -= drawn[l];
    }
    return drawn;
  }
}
