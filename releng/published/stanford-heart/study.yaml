# The Stanford heart transplant data (Crowley and Hu 1977), which live outside the project.
# expect.json has the values of R's coxph and survfit, from survival 3.5-3.
format: 1
data:
  file: ../../../../shared/cohorts/published/heart.csv
  id: id
  start: start
  stop: stop
  treatment: transplant
  outcome: event
report_at: [365]
analyses:
  cox: {estimator: msm-cox, variance: model, model: transplant + age + year + surgery}
  curve: {estimator: ipw-kaplan-meier}
