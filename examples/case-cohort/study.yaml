# The cohort of ../structural-cox, as if covariates had been measured only in a fifth of it and in
# those who died. The true hazard ratio is 0.5.
format: 1
title: A marginal structural model in a case-cohort design
seed: 2012

data:
  file: ../structural-cox/cohort.csv
  id: id
  start: from
  stop: to
  time_unit: years
  treatment: treated
  treatment_pattern: switching
  outcome: died
  censoring: lost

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
  sampled:
    estimator: case-cohort
    subcohort: subcohort
    costs:
      full_visit: 1560
      partial_visit: 960
