# Treatment halves the hazard in this simulated cohort; README.md beside this file says how.
format: 1
title: A marginal structural Cox model
seed: 2012

data:
  file: cohort.csv
  id: id
  start: from
  stop: to
  time_unit: years
  treatment: treated
  treatment_pattern: switching
  outcome: died
  censoring: lost

strategies:
  never:
    set: 0
  always:
    set: 1
reference: never

weights:
  treatment:
    numerator: male + lag(treated)
    denominator: male + lag(treated) + sick
  censoring:
    numerator: 1
    denominator: sick
    timing: after-outcome

bootstrap:
  replicates: 200

analyses:
  weighted:
    estimator: msm-cox
  early and late:
    estimator: msm-cox
    split_at: 3
    bootstrap: none
  conventional:
    estimator: msm-cox
    weights: none
    model: treated + male
    bootstrap: none
