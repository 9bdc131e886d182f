# rugarch's component GARCH on windows whose likelihood has several peaks of nearly the same height.
source("common.R")
use("rugarch")

window <- function(series, days, to) {
  r <- tail(100 * bundled(series, "1950-01-01", to), days)
  fit <- ugarchfit(ugarchspec(list(model = "csGARCH"), list(armaOrder = c(0, 0))), r)
  list(series = series, days = days, to = to, logLikelihood = likelihood(fit))
}

save_reference("component_peaks", "rugarch", list(windows = list(
  window("sp500", 600, "2010-08-09"),
  window("sp500", 1000, "2012-07-05"),
  window("nasdaq100", 1000, "2011-01-19"),
  window("nasdaq100", 1000, "2012-07-27"),
  window("ftse100", 500, "1985-12-20")
)))
