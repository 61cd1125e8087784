package org.regimen.simulation;

import java.util.List;
import java.util.stream.Stream;
import org.regimen.api.Estimand;
import org.regimen.api.Key;

/**
 * The experiment in appendix 2 of Cole et al., Am J Epidemiol 2012;175:381-390. The unexposed
 * lifetime T is exponential, and exposed time uses it up at exp(beta) times the speed, so the
 * marginal structural Cox model holds exactly.
 *
 * @param beta the log hazard ratio of current exposure
 */
record ColeDesign(double beta) implements CohortDesign {
  /** The log hazard ratio of the paper's second scenario. In its first scenario it is 0. */
  static final double EFFECT = StrictMath.log(0.5);

  private static final double VISIT = 0.1;

  /** The paper gives no intercepts. This one makes P(L1 = 1) one half, as it asks. */
  private static final double L1_INTERCEPT = -2.1097;

  /** This intercept makes half of those unexposed at entry start at the visit. */
  private static final double START_INTERCEPT = 0.9329;

  private static final double LOG_8 = StrictMath.log(8);
  private static final double LOG_5 = StrictMath.log(5);
  private static final double LOG_TENTH = StrictMath.log(0.1);
  private static final double LOG_THREE_QUARTERS = StrictMath.log(0.75);

  /** Exposure is {@code first} until the visit, and {@code later} from then on. */
  record Person(int first, int l1, double l2, int later, double lifetime) {}

  Person draw(RandomDraws draws) {
    double unexposed = draws.exponential(1);
    int first = draws.bernoulli(1.0 / 3);
    int l1 = draws.bernoulli(RandomDraws.expit(L1_INTERCEPT + LOG_8 * first + LOG_5 * unexposed));
    double l2 = draws.normal(2 * first + 0.5 * unexposed, 1);
    int later =
        first
            | draws.bernoulli(
                RandomDraws.expit(START_INTERCEPT + LOG_TENTH * l1 + LOG_THREE_QUARTERS * l2));
    double start = first == 1 ? 0 : later == 1 ? VISIT : Double.POSITIVE_INFINITY;
    double lifetime =
        unexposed <= start ? unexposed : start + (unexposed - start) * StrictMath.exp(-beta);
    return new Person(first, l1, l2, later, lifetime);
  }

  @Override
  public int defaultSubjects() {
    return 1000;
  }

  /** Follow-up ends when a quarter have died. The subcohort is a fifth, without replacement. */
  @Override
  public String cohort(int subjects, long seed) {
    RandomDraws draws = new RandomDraws(seed);
    List<Person> people = Stream.generate(() -> draw(draws)).limit(subjects).toList();
    double end =
        people.stream().mapToDouble(Person::lifetime).sorted().toArray()[(subjects - 1) / 4];
    StringBuilder csv = new StringBuilder("id,from,to,l1,l2,exposed,died,subcohort\n");
    int wanted = subjects / 5;
    for (int i = 0; i < subjects; i++) {
      Person person = people.get(i);
      int member = draws.bernoulli((double) wanted / (subjects - i));
      wanted -= member;
      double stop = Math.min(person.lifetime(), end);
      int died = person.lifetime() <= end ? 1 : 0;
      if (stop <= VISIT) {
        csv.append(RandomDraws.csvLine(i + 1, 0, stop, 0, 0, person.first(), died, member));
      } else {
        csv.append(RandomDraws.csvLine(i + 1, 0, VISIT, 0, 0, person.first(), 0, member))
            .append(
                RandomDraws.csvLine(
                    i + 1, VISIT, stop, person.l1(), person.l2(), person.later(), died, member));
      }
    }
    return csv.toString();
  }

  @Override
  public TrueValues truth() {
    Key ratio = Key.ofTerm(Estimand.HAZARD_RATIO, "exposed");
    return new TrueValues(
        List.of(),
        List.of(),
        (strategy, time) -> Double.NaN,
        List.of(new TrueValues.Effect(ratio, StrictMath.exp(beta))));
  }

  @Override
  public String study() {
    return DesignStudies.read("cole-2012");
  }
}
