package org.example.estimator;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.model.Assumptions;
import org.regimen.formula.Expression;

/** Declares the method. The study parser, the help and the workbench's form come from this. */
@Component(service = Estimator.class)
public final class StandardisedRisk implements Estimator {
  static final Option<Expression> STRATA =
      Option.expression("strata", "The confounder, whose value at entry defines the strata.");

  @Override
  public String id() {
    return "@id@";
  }

  @Override
  public String description() {
    return "Kaplan-Meier risks under a treatment fixed at entry, standardised over strata.";
  }

  @Override
  public String citation() {
    return "Hernán MA, Robins JM. Causal Inference: What If. Chapman & Hall/CRC, 2020.";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd();
  }

  @Override
  public List<Option<?>> options() {
    return List.of(STRATA);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    return new Standardisation(analysis);
  }
}
