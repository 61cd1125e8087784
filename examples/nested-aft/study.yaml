# By how much does therapy lengthen life, when it is the ill who start it?
# The cohort is simulated; README.md beside this file gives the truth.
format: 1
title: Therapy and survival time, by g-estimation
seed: 2005

data:
  file: cohort.csv
  id: id
  start: from
  stop: to
  time_unit: years
  treatment: therapy
  treatment_pattern: initiation
  outcome: death
  censoring: lost
  planned_end: end

strategies:
  never:
    set: 0
  always:
    set: 1

weights:
  treatment:
    denominator: from + male + ill + marker + end
  censoring:
    denominator: ill + marker + therapy
    timing: after-outcome

report_at: [2, 4]
reference: never
bootstrap:
  replicates: 200

analyses:
  received:
    estimator: snaft
    hazard_ratio: true
    max_follow_up: [4, 6, 8, 10]
  by-sex:
    estimator: snaft
    modifiers: male
    strategies: [natural]
    reference: natural
  intention:
    estimator: snaft
    intention_to_treat: true
    trial_length: 3
    strategies: [natural]
    reference: natural
