# What would five-year mortality be if everyone started therapy at a CD4 threshold?
# The cohort is simulated; README.md beside this file gives the truth.
format: 1
title: When to start therapy
seed: 2011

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

strategies:
  at once:
    set: 1
  start below {x}:
    each:
      x: [350, 200]
    start_when: log_cd4 < log(x) | aids
    grace: 1

weights:
  censoring:
    denominator: log_cd4 + log_rna
    timing: after-outcome

report_at: [5]
reference: at once
bootstrap:
  replicates: 200

analyses:
  simulated:
    estimator: g-formula
    simulate: 4000
    covariates:
      log_cd4:
        kind: normal
        terms: lag(log_cd4) + lag(log_rna) + lag(art)
      log_rna:
        kind: normal
        terms: lag(log_rna) + log_cd4 + lag(art)
      aids:
        kind: absorbing
        terms: log_cd4 + log_rna
      art:
        kind: absorbing
        terms: log_cd4 + log_rna + aids
    model: age + male + log_cd4 + log_rna + aids + art
