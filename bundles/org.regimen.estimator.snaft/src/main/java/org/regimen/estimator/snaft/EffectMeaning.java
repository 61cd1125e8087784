package org.regimen.estimator.snaft;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.api.Analysis;
import org.regimen.api.Meaning;
import org.regimen.api.Model;
import org.regimen.api.Options;
import org.regimen.data.Numbers;
import org.regimen.data.Range;
import org.regimen.formula.Term;

/**
 * Builds the {@link Meaning} of the effect from the options that change which quantity psi is,
 * rather than only how it is estimated.
 */
final class EffectMeaning {
  private EffectMeaning() {}

  static Meaning of(Analysis analysis) {
    Options options = analysis.options();
    double end = Range.of(analysis.cohort().stop()).greatest();
    return Stream.of(
            Optional.of("by intention to treat")
                .filter(any -> options.get(Snaft.INTENTION_TO_TREAT)),
            options
                .find(Snaft.TRIAL_LENGTH)
                .map(length -> "in trials of length " + Numbers.format(length)),
            options
                .find(Snaft.COMMON_END)
                .filter(common -> common < end)
                .map(common -> "up to " + Numbers.format(common)),
            options.find(Snaft.MODIFIERS).map(EffectMeaning::modifiers))
        .flatMap(Optional::stream)
        .reduce(Meaning.PLAIN, Meaning::qualifiedBy, (first, second) -> second);
  }

  private static String modifiers(Model model) {
    return model.terms().terms().stream()
        .map(Term::toString)
        .sorted()
        .collect(Collectors.joining(" + ", "with the modifiers ", ""));
  }
}
