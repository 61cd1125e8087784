# A binary covariate, because draws of a continuous one are held to a range that the data fix.
analyses:
  simulated:
    estimator: g-formula
    covariates:
      sick: {kind: binary, terms: lag(sick) + lag(treated)}
      treated: {kind: absorbing, terms: sick}
    model: age + sick + treated
