# Weight models take the sampling fraction from the design, whereas writing a case of the subcohort
# twice would change it. So they are verified with everyone in the subcohort.
analyses:
  prentice: {estimator: case-cohort, subcohort: subcohort, weights: none}
  lin-ying: {estimator: case-cohort, subcohort: subcohort, method: lin-ying, weights: none}
  weighted: {estimator: case-cohort, subcohort_fraction: 1}
