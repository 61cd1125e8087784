# study.yaml with therapy in the model of the count. The two methods now agree.
format: 1
title: The disagreement, mended

data:
  file: ../five-methods/cohort.csv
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
