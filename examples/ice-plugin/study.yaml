# ICE beside the simulated g-formula, on the when-to-start cohort. README.md gives the truth.
format: 1
title: When to start therapy, by two g-formulas
seed: 2021

data:
  file: ../when-to-start/cohort.csv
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
    # Untreated people who meet a strategy's condition are about to start, so their risk differs.
    due500: (1 - art) * (cd4 < 500 | aids)
    due350: (1 - art) * (cd4 < 350 | aids)

strategies:
  start below {x}:
    each:
      x: [500, 350]
    start_when: logcd4 < log(x) | aids
    grace: 1

report_at: [5]
bootstrap:
  replicates: 100

analyses:
  iterated:
    estimator: ice
    model: age + male + aids + art * logcd4 + due500 + due350
    hazard_model: age + male + logcd4 + aids + art
  simulated:
    estimator: g-formula
    covariates:
      logcd4: {kind: normal, terms: lag(logcd4) + lag(art)}
      aids: {kind: absorbing, terms: logcd4}
      art: {kind: absorbing, terms: logcd4 + aids}
    model: age + male + logcd4 + aids + art
