package org.regimen.api.model;

import org.regimen.api.Analysis;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Options;
import org.regimen.data.InputException;

/** How an analysis treats a competing event, and the two options that say so. */
public enum Competing {
  /** The study names no competing event. */
  NONE,
  /**
   * The competing event has a model, and the risk is the cumulative incidence: the total effect.
   */
  MODELLED,
  /**
   * The competing event is treated as censoring, so the risk is the one that would be seen if the
   * competing event were eliminated.
   */
  REMOVED;

  /** The model of the competing event's hazard. */
  public static final Option<Model> MODEL =
      Option.model(
          "competing_model",
          "The competing event's hazard. Risks are then cumulative incidences: the total effect.");

  /** The option that treats the competing event as censoring. */
  public static final Option<As> AS =
      Option.choice(
          "competing_as",
          As.class,
          "In place of competing_model: risks had the competing event been removed.");

  /**
   * The {@link org.regimen.api.Prepared#target} of an analysis that removes the competing event.
   */
  public static final String REMOVED_TARGET = "had the competing event been removed";

  /** The values of the {@code competing_as} option. */
  public enum As {
    /** The competing event counts as censoring. */
    CENSORING
  }

  /**
   * Reads how an analysis handles the competing event.
   *
   * @throws InputException if the study names a competing event and the analysis does not give
   *     exactly one of the two options, or if it names none and the analysis gives either
   */
  public static Competing of(Analysis analysis) {
    Options options = analysis.options();
    boolean modelled = options.isGiven(MODEL);
    boolean removed = options.isGiven(AS);
    String origin = options.origin(modelled ? MODEL : AS);
    if (!analysis.cohort().hasCompeting()) {
      if (modelled || removed) {
        throw new InputException(
            origin,
            "The analysis handles a competing event, but the study names none.",
            "Add data.competing.");
      }
      return NONE;
    }
    if (modelled == removed) {
      throw new InputException(
          origin,
          "With a competing event, the analysis needs exactly one of competing_model and competing_as.",
          "Give competing_model for the total effect, or competing_as: censoring for the risk had it been removed.");
    }
    return modelled ? MODELLED : REMOVED;
  }
}
