# What would the four-year risk of infection be if everyone lived in a less deprived area?
# The cohort is simulated; README.md beside this file gives the truth.
format: 1
title: Lowering area deprivation
seed: 2020

data:
  file: cohort.csv
  id: person
  stop: months
  time_unit: months
  treatment: deprivation
  treatment_pattern: baseline
  outcome: infected

term_groups:
  baseline: factor(deprivation) + age + insured

strategies:
  down by {k}:
    each:
      k: [1, 2]
    set: pmax(1, deprivation - k)
  down by 1 for half:
    set: pmax(1, deprivation - 1)
    probability: 0.5

report_at: [48]
bootstrap:
  replicates: 200

analyses:
  logistic:
    estimator: g-computation
    model: baseline + rcs(.time, 3)
  cox:
    estimator: g-computation
    hazard: cox
    model: baseline
    standardise_to:
      where: insured == 0
