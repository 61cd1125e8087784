# A clinic's records as they come: a table of patients, and a table of visits at irregular dates.
# They are simulated; README.md beside this file gives the truth.
format: 1
title: Therapy and death, from clinic records
seed: 2016

data:
  file: people.csv
  id: patient
  date_origin: enrolled
  time_unit: months
  stop: last_known
  outcome: status == "dead"
  treatment: therapy
  treatment_pattern: initiation
  onsets:
    therapy: therapy_start
  visits:
    clinic:
      file: visits.csv
      time: date
  grid: 1
  carry_forward: [cd4]
  measured:
    tested: cd4
  lost_after: 12

weights:
  treatment:
    numerator: 1
    denominator: log(cd4)

analyses:
  weighted:
    estimator: msm-cox
  crude:
    estimator: msm-cox
    weights: none
