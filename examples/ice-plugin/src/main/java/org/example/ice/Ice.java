package org.example.ice;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.regimen.api.Analysis;
import org.regimen.api.Estimator;
import org.regimen.api.Model;
import org.regimen.api.Option;
import org.regimen.api.Prepared;
import org.regimen.api.model.Assumptions;

/** The g-formula as iterated conditional expectations, which needs no model of the covariates. */
@Component(service = Estimator.class)
public final class Ice implements Estimator {
  static final Option<Model> MODEL =
      Option.model(
              "model",
              "The terms of the regressions, which are fitted in each interval: the treatment, and"
                  + " the history that confounds it.")
          .required();
  static final Option<Model> HAZARD_MODEL =
      Option.model(
          "hazard_model",
          "Other terms for the hazards within an interval; by default the model's.");

  @Override
  public String id() {
    return "ice";
  }

  @Override
  public String title(Analysis analysis) {
    return "the iterated conditional expectation g-formula";
  }

  @Override
  public String description() {
    return "Risks under strategies for a binary treatment, by regressing backwards in time.";
  }

  @Override
  public String citation() {
    return "Wen L, Young JG, Robins JM, Hernán MA. Parametric g-formula implementations for causal"
        + " survival analyses. Biometrics 2021. doi:10.1111/biom.13321.";
  }

  @Override
  public List<String> assumptions() {
    return Assumptions.causalAnd(
        "In each interval, the regressions of the hazard and of the later risk on the history are"
            + " right.");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MODEL, HAZARD_MODEL);
  }

  @Override
  public Prepared prepare(Analysis analysis) {
    return new Recursion(analysis);
  }
}
