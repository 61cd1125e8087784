package org.regimen.estimator.snaft;

import java.util.List;
import java.util.stream.IntStream;
import org.regimen.api.Sample;

/**
 * The score test of one parameter. U is the sum of W Delta (A - p), and its variance is the centred
 * sum of squares of the subjects' contributions.
 */
final class ScoreStatistic implements StepStatistic {
  private final List<NestedTrial> trials;
  private final int subjects;
  private final PsiSweep sweep;

  ScoreStatistic(List<NestedTrial> trials, int subjects, PsiRange search) {
    this.trials = trials;
    this.subjects = subjects;
    sweep =
        new PsiSweep(
            trials.stream().map(trial -> trial.durations().uncensoredRange()).toList(), search);
  }

  @Override
  public ScoreStepFunction steps(Sample sample, double[] residuals) {
    Sums all = new Sums(sample, residuals);
    IntStream.range(0, trials.size()).forEach(item -> all.change(item, 1));
    return sweep.run(new Sums(sample, residuals), all.score());
  }

  private final class Sums implements PsiSweep.Tally {
    private final Sample sample;
    private final double[] residuals;
    private final double people;
    private final double[] contributions = new double[subjects];
    private double sum;
    private double squares;
    private double events;

    Sums(Sample sample, double[] residuals) {
      this.sample = sample;
      this.residuals = residuals;
      people = IntStream.range(0, subjects).map(sample::count).sum();
    }

    @Override
    public void change(int item, int sign) {
      NestedTrial trial = trials.get(item);
      int count = sample.count(trial.subject());
      double change = sign * residuals[trial.row()];
      sum += count * change;
      squares += count * change * (2 * contributions[trial.subject()] + change);
      contributions[trial.subject()] += change;
      events += sign * count;
    }

    @Override
    public Score score() {
      return new Score(sum, squares - sum * sum / people, events);
    }
  }
}
