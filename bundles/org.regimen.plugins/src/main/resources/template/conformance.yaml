# The study that 'regimen plugin verify' runs. The suite supplies cohort.csv, and the strategies
# never and always.
data:
  file: cohort.csv
  id: id
  start: from
  stop: to
  treatment: exposed
  treatment_pattern: baseline
  outcome: died
  censoring: lost

analyses:
  standardised:
    estimator: "@id@"
    strata: male
