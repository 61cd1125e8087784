package org.regimen.simulation;

import java.util.List;
import java.util.OptionalDouble;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;

/** Looks up the built-in cohort designs by their names on the command line. */
public final class CohortDesigns {
  /** The names of the built-in designs. */
  public static final List<String> NAMES =
      List.of("when-to-start", "baseline-policy", "cole-2012", "nested-aft", "five-methods");

  private static final double MAX_EFFECT = 2;

  private CohortDesigns() {}

  /**
   * Returns the design that has a name.
   *
   * @param effect the treatment's coefficient in the generator, in place of the design's own
   * @throws InputException if there is no such design, or it cannot have the effect
   */
  public static CohortDesign named(String name, OptionalDouble effect) {
    if (effect.isPresent() && !(Math.abs(effect.getAsDouble()) <= MAX_EFFECT)) {
      throw new InputException(
          "--effect",
          "The effect cannot be " + effect.getAsDouble() + ".",
          "Give a number from -2 to 2, on the log scale: 0 is no effect.");
    }
    return switch (name) {
      case "when-to-start" -> {
        if (effect.isPresent()) {
          throw new InputException(
              "--effect",
              "In when-to-start therapy acts by several paths, so no one number is its effect.",
              "Leave --effect out, or choose another design.");
        }
        yield new WhenToStartDesign();
      }
      case "baseline-policy" ->
          new BaselinePolicyDesign(effect.orElse(BaselinePolicyDesign.EFFECT));
      case "cole-2012" -> new ColeDesign(effect.orElse(ColeDesign.EFFECT));
      case "nested-aft" -> new NestedAftDesign(effect.orElse(NestedAftDesign.EFFECT));
      case "five-methods" -> new FiveMethodsDesign(effect.orElse(FiveMethodsDesign.EFFECT));
      default ->
          throw new InputException(
              "DESIGN", "There is no design '" + name + "'.", Spelling.suggest(name, NAMES));
    };
  }
}
