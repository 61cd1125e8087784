# The question of ../when-to-start, answered by weighting. The README there gives the truth.
format: 1
title: When to start therapy, by weighting
seed: 2016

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

strategies:
  at once:
    set: 1
  start below {x}:
    each:
      x: [350, 200]
    start_when: log_cd4 < log(x) | aids
    grace: 1

weights:
  treatment:
    numerator: rcs(from, 3)
    denominator: rcs(from, 3) + log_cd4 + log_rna + aids
  censoring:
    numerator: 1
    denominator: log_cd4 + log_rna
    timing: after-outcome

report_at: [5]
bootstrap:
  replicates: 200

analyses:
  weighted:
    estimator: ipw-kaplan-meier
    hazard_ratio: true
