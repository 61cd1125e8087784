analyses:
  weighted: {estimator: msm-cox}
