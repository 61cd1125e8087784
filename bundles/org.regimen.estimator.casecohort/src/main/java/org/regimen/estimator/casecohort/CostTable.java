package org.regimen.estimator.casecohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.regimen.api.Analysis;
import org.regimen.api.Cohort;
import org.regimen.api.Findings;
import org.regimen.api.Options;
import org.regimen.api.Result;
import org.regimen.api.Sample;
import org.regimen.api.model.CoxModel;
import org.regimen.data.InputException;
import org.regimen.formula.Panel;
import org.regimen.weights.Sampling;
import org.regimen.weights.StructuralCox;

/**
 * Compares the cost and precision of three designs: the whole cohort, the subcohort alone and the
 * case-cohort sample. Each row of data counts as one visit.
 */
final class CostTable {
  private final VisitCosts costs;
  private final Cohort cohort;
  private final List<ComparedDesign> designs = new ArrayList<>();

  /**
   * One of the designs compared. Its model is empty if it cannot be prepared, as when covariates
   * are missing.
   */
  private record ComparedDesign(String name, int[] subjects, Optional<StructuralCox> model) {}

  CostTable(
      Options prices,
      Analysis analysis,
      Subcohort design,
      StructuralCox caseCohort,
      int[] sampled) {
    costs = new VisitCosts(prices.get(CaseCohort.FULL_VISIT), prices.get(CaseCohort.PARTIAL_VISIT));
    cohort = analysis.cohort();
    if (!design.isWhole() || costs.partialVisit() < 0 || costs.fullVisit() <= 0) {
      throw new InputException(
          prices.origin(),
          "The table of costs needs positive prices, and the rows of the whole cohort to count its visits.",
          "Keep everyone's rows in the file; their covariates may be empty.");
    }
    designs.add(whole("cohort", IntStream.range(0, design.subjects()).toArray(), analysis));
    designs.add(whole("subcohort", PseudoLikelihood.SUBCOHORT_ONLY.subjects(design), analysis));
    designs.add(new ComparedDesign("case-cohort", sampled, Optional.of(caseCohort)));
  }

  private ComparedDesign whole(String name, int[] subjects, Analysis analysis) {
    Findings faults = new Findings();
    Optional<StructuralCox> model =
        faults
            .attempt(
                () ->
                    new StructuralCox(
                        analysis,
                        cohort.subset(subjects),
                        Sampling.whole(subjects.length),
                        analysis.options().get(StructuralCox.TIES),
                        faults))
            .filter(prepared -> !faults.hasErrors());
    return new ComparedDesign(name, subjects, model);
  }

  void report(Sample sample, CoxModel main, Result.Builder out) {
    List<Map<String, double[]>> fits =
        designs.stream().map(option -> fit(option, sample, out.findings())).toList();
    long all = cohort.stop().length;
    for (int j : treatmentTerms(main)) {
      double[] unknown = {Double.NaN, Double.NaN};
      double best = costs.precisionCost(all, 0, fits.get(0).getOrDefault(main.term(j), unknown)[1]);
      for (int d = 0; d < designs.size(); d++) {
        Panel panel = cohort.panel();
        long full =
            Arrays.stream(designs.get(d).subjects())
                .map(s -> panel.firstRow(s + 1) - panel.firstRow(s))
                .sum();
        double[] found = fits.get(d).getOrDefault(main.term(j), unknown);
        double precision = costs.precisionCost(full, all - full, found[1]);
        out.table("costs")
            .row()
            .put("design", designs.get(d).name())
            .put("term", main.term(j))
            .put("hazard_ratio", Math.exp(found[0]))
            .put("se", found[1])
            .put("full_visits", (double) full)
            .put("partial_visits", (double) (all - full))
            .put("cost", costs.total(full, all - full))
            .put("proportional_cost", costs.total(full, all - full) / costs.total(all, 0))
            .put("precision_cost", precision)
            .put("proportional_precision_cost", precision / best);
      }
    }
  }

  private int[] treatmentTerms(CoxModel model) {
    return IntStream.rangeClosed(1, model.columns().size())
        .filter(
            j -> !Collections.disjoint(model.columns().get(j - 1).columns(), cohort.treatments()))
        .toArray();
  }

  /** Returns each treatment term's log hazard ratio and sandwich standard error. */
  private Map<String, double[]> fit(ComparedDesign option, Sample sample, Findings findings) {
    Map<String, double[]> terms = new HashMap<>();
    option
        .model()
        .ifPresent(
            model ->
                new Findings()
                    .attempt(
                        () ->
                            model.fit(sample.subset(option.subjects()), new Result.Builder()).cox())
                    .ifPresent(
                        fit -> {
                          double[][] variance = fit.influence().sandwich();
                          Arrays.stream(treatmentTerms(model.model()))
                              .forEach(
                                  j ->
                                      terms.put(
                                          model.model().term(j),
                                          new double[] {
                                            fit.coefficient(j),
                                            Double.isFinite(fit.coefficient(j))
                                                ? Math.sqrt(variance[j][j])
                                                : Double.NaN
                                          }));
                        }));
    if (terms.isEmpty()) {
      findings.note(
          "costs",
          "The model cannot be fitted in the design '"
              + option.name()
              + "', so its precision is left empty.",
          "That design needs covariates for all its subjects, and events.");
    }
    return terms;
  }
}
