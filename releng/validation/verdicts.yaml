# How often do analyses of the five-methods design disagree? See docs/validation.md.
format: 1
title: False alarms and power of the verdict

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
  at once:
    set: 1

weights:
  treatment:
    numerator: from
    denominator: from + log_cd4
  censoring:
    denominator: log_cd4
    timing: after-outcome

report_at: [3, 5]
reference: never
bootstrap:
  replicates: 100

analyses:
  simulated:
    estimator: g-formula
    simulate: 2000
    covariates:
      log_cd4:
        kind: normal
        terms: lag(log_cd4) * (lag(art) + lag(art, 2)) + lag(log_cd4, 2):lag(art, 2)
      art:
        kind: absorbing
        terms: log_cd4
    model: (log_cd4 + I(log_cd4^2)) * (art + lag(art)) + lag(log_cd4):lag(art) + lag(art, 2)
  weighted:
    estimator: ipw-kaplan-meier
  cox:
    estimator: msm-cox
  nested:
    estimator: snaft
    hazard_ratio: true
    strategies: [natural]
    reference: natural
  # Early times have few events, and none at all in some arms.
  early-weighted:
    estimator: ipw-kaplan-meier
    report_at: [0.1, 0.25, 0.5, 1, 2, 5]
  early-cox:
    estimator: msm-cox
    report_at: [0.1, 0.25, 0.5, 1, 2, 5]
  # This is biased: it adjusts for the count, which earlier therapy raised.
  conventional:
    estimator: msm-cox
    weights: none
    model: art + log_cd4
  # This is biased: in its model, therapy does not raise the count.
  misspecified:
    estimator: g-formula
    simulate: 2000
    covariates:
      log_cd4:
        kind: normal
        terms: lag(log_cd4)
      art:
        kind: absorbing
        terms: log_cd4
    model: (log_cd4 + I(log_cd4^2)) * (art + lag(art)) + lag(log_cd4):lag(art) + lag(art, 2)
