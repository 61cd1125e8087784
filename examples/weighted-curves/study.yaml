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
  start below {x}:
    each:
      x: [500, 350]
    start_when: cd4 < x | aids
    grace: 1

weights:
  treatment:
    numerator: rcs(from, 3)
    denominator: rcs(from, 3) + log(cd4) + aids
  censoring:
    numerator: 1
    denominator: log(cd4)
    timing: after-outcome

report_at: [5]
bootstrap:
  replicates: 200

analyses:
  weighted:
    estimator: ipw-kaplan-meier
    hazard_ratio: true
