# The analysis as-ipw of reference case w1 with glm and coxph, at their default tolerances.
# usage: Rscript msm.R DATA REPLICATES
# Prints the hazard ratio, then the CPU seconds that a replicate took.
library(survival)

arguments <- commandArgs(trailingOnly = TRUE)
cohort <- read.csv(arguments[1], colClasses = "numeric")
replicates <- as.integer(arguments[2])

chance <- function(formula, rows) fitted(glm(formula, binomial, rows))

hazard_ratio <- function(rows) {
  loss <- dropout ~ k + k2 + sex + age + haartind
  ratio <- (1 - chance(loss, rows)) / (1 - chance(update(loss, ~ . + cd4_sqrt), rows))
  open <- !duplicated(rows$patient) | c(0, head(rows$haartind, -1)) == 0
  untreated <- rows[open, ]
  start <- haartind ~ k + k2 + sex + age
  received <- function(formula) abs(1 - untreated$haartind - chance(formula, untreated))
  ratio[open] <- ratio[open] * received(start) / received(update(start, ~ . + cd4_sqrt))
  rows$weight <- ave(ratio, as.integer(rows$patient), FUN = cumprod)
  fit <- coxph(Surv(tstart, fuptime, event) ~ haartind, rows, weights = weight, cluster = patient)
  exp(coef(fit)[[1]])
}

resample <- function(people) {
  drawn <- sample(people, replace = TRUE)
  index <- unlist(drawn, use.names = FALSE)
  rows <- list2DF(lapply(cohort, `[`, index))
  rows$patient <- rep(seq_along(drawn), lengths(drawn))
  rows
}

cat(format(hazard_ratio(cohort), digits = 10), "\n")
if (replicates > 0) {
  set.seed(1)
  people <- split(seq_len(nrow(cohort)), cohort$patient)
  used <- system.time(replicate(replicates, hazard_ratio(resample(people))))
  cat((used[["user.self"]] + used[["sys.self"]]) / replicates, "\n")
}
