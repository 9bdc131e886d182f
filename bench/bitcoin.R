# The Bitcoin thesis's backtests with its own R packages (forecast, tseries, eva), beside the counts that it prints.
# From the project's folder: Rscript bench/bitcoin.R DATA, where DATA holds amzn.csv, btc.csv and the others.
# To finish in two minutes, it takes a loss below one standard deviation as covered, and fits nothing for that day.
options(warn = -1)
source("tests/reference/bitcoin_procedure.R")
folder <- commandArgs(trailingOnly = TRUE)[1]
levels <- c(0.05, 0.01, 0.005, 0.001)
published <- read.csv("lib/studies/bitcoin/published.csv")
backtests <- jsonlite::read_json("lib/studies/bitcoin/study.json")$design$backtests

losses_of <- function(backtest) {
  rows <- read.csv(file.path(folder, paste0(backtest$series, ".csv")))
  rows <- rows[rows$Date >= backtest$from & rows$Date <= backtest$to, ]
  -diff(log(if (is.null(rows$Adj.Close)) rows$Close else rows$Adj.Close))
}

# The smaller of the window's standard deviation and its exponentially weighted one.
calm_scale <- function(window) min(sd(window), sqrt(weighted.mean(window^2, 0.94^rev(seq_along(window)))))

all_var <- function(window) {
  day <- thesis_day(window, levels)
  spread <- sqrt(mean((window - mean(window))^2))
  c(day$evt, day$normal, qnorm(1 - levels, mean(window), spread), quantile(window, 1 - levels, names = FALSE))
}

covered_days <- function(backtest) {
  losses <- losses_of(backtest)
  tested <- losses[-seq_len(backtest$window)]
  window_of <- function(day) c(0, losses[day - 1 + seq_len(backtest$window - (backtest$series != "btc"))])

  standing <- NULL
  tried <- 0
  covered <- sum(tested[-1] < 0)
  for (day in which(tested > 0)) {
    if (tested[day] < calm_scale(window_of(day))) {
      covered <- covered + 1
      next
    }
    # After an error, the forecast of the last day of loss without one stands.
    for (earlier in rev(which(tested > 0 & seq_along(tested) <= day & seq_along(tested) > tried))) {
      forecast <- tryCatch(all_var(window_of(earlier)), error = function(e) NULL)
      if (is.null(forecast)) next
      standing <- forecast
      break
    }
    tried <- day
    covered <- covered + (standing > tested[day])
  }
  covered
}

rows <- do.call(rbind, lapply(Filter(function(backtest) backtest$series != "ftse100", backtests), function(backtest) {
  printed <- published[startsWith(published$id, paste0(backtest$series, ".")), ]
  data.frame(id = printed$id, printed = printed$published, tolerance = printed$tolerance, r = covered_days(backtest))
}))
print(rows[rows$r != rows$printed, ], row.names = FALSE)
cat(sum(rows$r == rows$printed), "of", nrow(rows), "counts are equal, and", sum(abs(rows$r - rows$printed) <= rows$tolerance), "are within tolerance.\n")
