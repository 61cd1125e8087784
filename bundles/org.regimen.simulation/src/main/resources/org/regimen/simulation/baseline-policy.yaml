# What would the four-year risk of infection be if everyone lived in a less deprived area?
format: 1
title: Lowering area deprivation

data:
  file: cohort.csv
  id: person
  stop: months
  time_unit: months
  treatment: deprivation
  treatment_pattern: baseline
  outcome: infected

strategies:
  down by {k}:
    each:
      k: [1, 2]
    set: pmax(1, deprivation - k)

report_at: [48]
bootstrap:
  replicates: 200

analyses:
  # The true hazard is constant, so this model needs no term in time.
  logistic:
    estimator: g-computation
    model: factor(deprivation) + age + insured
  cox:
    estimator: g-computation
    hazard: cox
    model: factor(deprivation) + age + insured
  # This is biased: it leaves out the confounders.
  conventional:
    estimator: g-computation
    hazard: cox
    model: factor(deprivation)
