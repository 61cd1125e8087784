# What would five-year mortality be if everyone started therapy at a CD4 threshold?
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

term_groups:
  markers: log_cd4 + log_rna

strategies:
  at once:
    set: 1
  start below {x}:
    each:
      x: [350, 200]
    start_when: log_cd4 < log(x) | aids
    grace: 1
  never:
    set: 0

weights:
  treatment:
    denominator: markers + aids
  censoring:
    denominator: markers
    timing: after-outcome

report_at: [5]
reference: at once
bootstrap:
  replicates: 200
  method: normal

analyses:
  simulated:
    estimator: g-formula
    hazard_ratio: false
    covariates:
      log_cd4:
        kind: normal
        terms: lag(log_cd4) + lag(log_rna) + lag(art)
        clamp: false
      log_rna:
        kind: normal
        terms: lag(log_rna) + log_cd4 + lag(art)
        clamp: false
      aids:
        kind: absorbing
        terms: markers
      art:
        kind: absorbing
        terms: markers + aids
    model: age + male + markers + aids + art
  weighted:
    estimator: ipw-kaplan-meier
  # This is biased: it adjusts for the markers at entry alone.
  conventional:
    estimator: msm-cox
    weights: none
    model: art + age + male + first(log_cd4) + first(log_rna)
    strategies: [at once, never]
