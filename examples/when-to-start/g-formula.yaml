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
  derive:
    logcd4: log(cd4)

strategies:
  start below {x}:
    each:
      x: [500, 350, 200]
    start_when: logcd4 < log(x) | aids
    grace: 1

weights:
  censoring:
    denominator: logcd4
    timing: after-outcome

report_at: [5]
reference: start below 500
bootstrap:
  replicates: 200

analyses:
  simulated:
    estimator: g-formula
    simulate: 4000
    covariates:
      logcd4:
        kind: normal
        terms: lag(logcd4) + lag(art)
      aids:
        kind: absorbing
        terms: logcd4
      art:
        kind: absorbing
        terms: logcd4 + aids
    model: age + male + logcd4 + aids + art
