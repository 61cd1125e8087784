# The five analyses in appendix 2 of Cole et al., Am J Epidemiol 2012;175:381-390.
format: 1
title: A marginal structural Cox model in a cohort, a subcohort and a case-cohort design

data:
  file: cohort.csv
  id: id
  start: from
  stop: to
  time_unit: years
  treatment: exposed
  treatment_pattern: initiation
  outcome: died

# There are two visits, and l1 and l2 are 0 at the first, so the weight there is 1.
weights:
  treatment:
    numerator: from
    denominator: from + l1 + l2

analyses:
  cohort:
    estimator: msm-cox
  subcohort:
    estimator: case-cohort
    subcohort: subcohort
    method: subcohort-only
  case-cohort:
    estimator: case-cohort
    subcohort: subcohort
  # Two conventional models, both biased.
  unadjusted:
    estimator: msm-cox
    weights: none
    variance: model
    model: exposed
  adjusted:
    estimator: msm-cox
    weights: none
    variance: model
    model: exposed + l1 + l2
