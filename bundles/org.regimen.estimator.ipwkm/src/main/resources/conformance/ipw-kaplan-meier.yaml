analyses:
  weighted: {estimator: ipw-kaplan-meier, hazard_ratio: true}
