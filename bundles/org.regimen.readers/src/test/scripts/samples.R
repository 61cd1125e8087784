# Writes sample files with haven and foreign. Run it in src/test/resources/org/regimen/readers.
library(haven)
d <- data.frame(
  id = c(1, 2, 3, 123456789),
  dose = c(0.1, NA, -1234.5, 1e-7),
  sex = c(1, 2, NA, 1),
  town = c("Z\u00fcrich", "", "Oslo", "Oslo"),
  day = as.Date(c("1959-12-31", "2020-02-29", NA, "1970-01-01")),
  moment = as.POSIXct(c("2020-03-04 05:06:07", NA, "1950-01-01 12:00:00", "2001-01-01 00:00:00"), tz = "UTC")
)
sexes <- c(Male = 1, Female = 2)
long <- function(n) c(substr(strrep("0123456789abc", n), 1, n), "", "short", "short")

stata <- d
stata$sex <- labelled(c(1, 2, tagged_na("a"), 1), c(sexes, Refused = tagged_na("a")), "Sex at birth")
write_dta(stata, "haven-113.dta", version = 8)
write_dta(stata, "haven-115.dta", version = 12)
stata$story <- long(2100)
for (version in 13:15) write_dta(stata, sprintf("haven-%d.dta", version + 104), version = version)
old <- d[1:5]
old$sex <- factor(old$sex, labels = names(sexes))
old$town <- iconv(old$town, "UTF-8", "latin1")
old$town[2] <- "."
foreign::write.dta(old, "foreign-110.dta", version = 7)

spss <- d
spss$dose <- labelled_spss(c(0.1, 95, -1234.5, 1e-7), na_range = c(90, 99))
spss$sex <- labelled_spss(c(1, 2, 9, 1), sexes, na_values = 9, label = "Sex at birth")
spss$town <- labelled_spss(c("Z\u00fcrich", "none", "Oslo", "Oslo"), c(Norway = "Oslo"), na_values = "none")
spss$story <- long(2100)
spss$a_longer_name <- labelled_spss(c("more than eight", "none", "b", "b"), c(Bee = "b"), na_values = "none")
write_sav(spss, "plain.sav", compress = "none")
write_sav(spss, "coded.sav", compress = "byte")
write_sav(spss, "packed.zsav", compress = "zsav")

sas <- d
sas$dose[2] <- tagged_na("A")
attr(sas$sex, "label") <- "Sex at birth"
write_xpt(sas, "five.xpt", version = 5, name = "FIVE")
write_sas(sas, "haven.sas7bdat")
attr(sas$dose, "label") <- strrep("long ", 12)
sas$a_longer_name <- 1:4
write_xpt(sas, "eight.xpt", version = 8, name = "EIGHT")
