# By how much does therapy lengthen life, when it is the ill who start it?
format: 1
title: Therapy and survival time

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
    numerator: from
    denominator: from + male + ill + marker
  censoring:
    numerator: therapy
    denominator: ill + marker + therapy
    timing: after-outcome

report_at: [4]
reference: never

analyses:
  g-estimation:
    estimator: snaft
  weighted:
    estimator: msm-cox
  # This is biased: it adjusts for illness and the marker, which earlier therapy changed.
  conventional:
    estimator: msm-cox
    weights: none
    model: therapy + male + ill + marker
    strategies: [natural]
    reference: natural
