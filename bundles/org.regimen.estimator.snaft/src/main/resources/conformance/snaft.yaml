analyses:
  nested: {estimator: snaft}
