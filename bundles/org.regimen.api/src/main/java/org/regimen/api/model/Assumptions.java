package org.regimen.api.model;

import java.util.List;
import java.util.stream.Stream;

/** The assumptions that g-methods share, in one wording, so that a report states each once. */
public final class Assumptions {
  /** The assumption of methods that model treatment and censoring rather than the outcome. */
  public static final String WEIGHT_MODELS =
      "Any models of treatment and of loss to follow-up are right.";

  private Assumptions() {}

  /** The sentences on exchangeability, positivity and consistency, followed by a method's own. */
  public static List<String> causalAnd(String... own) {
    Stream<String> shared =
        Stream.of(
            "Exchangeability: given the covariates in the models, treatment and loss to follow-up are as good as random.",
            "Positivity: people with every history could have had the treatment that is asked about.",
            "Consistency: assigning the treatment would mean the same as taking it did.");
    return Stream.concat(shared, Stream.of(own)).toList();
  }
}
