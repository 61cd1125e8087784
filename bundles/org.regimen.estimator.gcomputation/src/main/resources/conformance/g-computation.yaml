data: {file: cohort.csv, id: id, start: from, stop: to, treatment: exposed, treatment_pattern: baseline, outcome: died, censoring: lost}
analyses:
  logistic: {estimator: g-computation, model: exposed + male + age + .time}
  cox: {estimator: g-computation, hazard: cox, model: exposed + male + age}
