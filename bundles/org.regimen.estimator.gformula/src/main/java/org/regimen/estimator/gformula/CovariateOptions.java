package org.regimen.estimator.gformula;

import java.util.List;
import org.regimen.api.Model;
import org.regimen.api.Option;

/** Declares the study file's options for one covariate's model. */
final class CovariateOptions {
  static final Option<Kind> KIND =
      Option.choice("kind", Kind.class, "The distribution that it is drawn from.").required();
  static final Option<Model> TERMS =
      Option.model(
              "terms",
              "Its formula. With where and otherwise beside it, it is modelled only where that holds, and has the other value elsewhere.")
          .required();
  static final Option<Double> LOWER =
      Option.number("lower", "The lower bound of a truncated normal.");
  static final Option<Double> UPPER =
      Option.number("upper", "The upper bound of a truncated normal.");
  static final Option<Boolean> CLAMP =
      Option.flag("clamp", "Whether continuous draws are kept within the observed range.")
          .orElse(true);
  static final Option<FirstRow> FIRST_ROW =
      Option.choice(
              "first_row",
              FirstRow.class,
              "Whether a treatment's natural value at entry is the observed one, or is fitted and drawn too.")
          .orElse(FirstRow.OBSERVED);
  static final List<Option<?>> ALL = List.of(KIND, TERMS, LOWER, UPPER, CLAMP, FIRST_ROW);

  enum Kind {
    BINARY,
    ABSORBING,
    NORMAL,
    CATEGORICAL,
    ZERO_INFLATED_LOGNORMAL,
    TRUNCATED_NORMAL
  }

  enum FirstRow {
    OBSERVED,
    MODELLED
  }

  private CovariateOptions() {}
}
