# What would five-year mortality be if everyone started therapy at once, at a CD4 threshold, or never?
format: 1
title: When to start therapy

data:
  file: cohort.csv
  id: patient
  start: from
  stop: to
  time_unit: years
  treatment: art
  treatment_pattern: initiation
  outcome: death
  censoring: lost
  planned_end: 5

strategies:
  never:
    set: 0
  start below {x}:
    each:
      x: [350, 500]
    start_when: log_cd4 < log(x)
  at once:
    set: 1

weights:
  treatment:
    numerator: from
    denominator: from + log_cd4
  censoring:
    denominator: log_cd4
    timing: after-outcome

report_at: [5]
reference: never
bootstrap:
  replicates: 200

analyses:
  simulated:
    estimator: g-formula
    covariates:
      log_cd4:
        kind: normal
        terms: lag(log_cd4) * (lag(art) + lag(art, 2))
      art:
        kind: absorbing
        terms: log_cd4
    model: (log_cd4 + I(log_cd4^2)) * (art + lag(art))
  weighted:
    estimator: ipw-kaplan-meier
  cox:
    estimator: msm-cox
  sampled:
    estimator: case-cohort
    subcohort_fraction: 0.25
  nested:
    estimator: snaft
    hazard_ratio: true
    # Artificial censoring ends its curve for never treating before five years.
    strategies: [natural]
    reference: natural
  # This is biased: it adjusts for the count, which earlier therapy raised.
  conventional:
    estimator: msm-cox
    weights: none
    model: art + log_cd4
    strategies: [natural]
    reference: natural
