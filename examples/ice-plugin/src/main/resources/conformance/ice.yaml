strategies:
  never: {set: 0}
  start when high: {start_when: marker > 0.5, grace: 1}

analyses:
  iterated:
    estimator: ice
    model: age + marker + treated
