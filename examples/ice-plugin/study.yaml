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
    # Untreated people who meet a strategy's condition are about to start, so their risk differs.
    due200: (1 - art) * (log_cd4 < log(200) | aids)
    due350: (1 - art) * (log_cd4 < log(350) | aids)

strategies:
  at once:
    set: 1
  start below {x}:
    each:
      x: [350, 200]
    start_when: log_cd4 < log(x) | aids
    grace: 1

report_at: [5]
bootstrap:
  replicates: 100

analyses:
  iterated:
    estimator: ice
    model: age + male + aids + art * (log_cd4 + log_rna) + due350 + due200
    hazard_model: age + male + log_cd4 + log_rna + aids + art
  simulated:
    estimator: g-formula
    covariates:
      log_cd4: {kind: normal, terms: lag(log_cd4) + lag(log_rna) + lag(art)}
      log_rna: {kind: normal, terms: lag(log_rna) + log_cd4 + lag(art)}
      aids: {kind: absorbing, terms: log_cd4 + log_rna}
      art: {kind: absorbing, terms: log_cd4 + log_rna + aids}
    model: age + male + log_cd4 + log_rna + aids + art
