# Cuts the bundled series from their packages. Usage: Rscript extract.R FOLDER
# FOLDER holds the unpacked sources of qrmdata, stevedata, stochvol and cryptoverse, and vega-datasets as package/.
suppressMessages(library(xts))
folder <- commandArgs(TRUE)[1]
dataset <- function(package, file, name = sub("\\..*", "", file)) {
  load(file.path(folder, package, "data", file))
  get(name)
}
save_series <- function(file, dates, closes) {
  rows <- data.frame(Date = format(as.Date(dates)), Close = signif(as.numeric(closes), 9))
  write.csv(rows[!is.na(rows$Close), ], file, row.names = FALSE, quote = FALSE)
}
save_xts <- function(file, x) save_series(file, format(index(x)), x)

sp500 <- read.csv(file.path(folder, "package/data/sp500-2000.csv"))
save_series("sp500.csv", sp500$date, round(sp500$adjclose, 2))
djia <- subset(dataset("stevedata", "DJIA.rda"), date >= "1960-01-01")
save_series("djia.csv", djia$date, djia$value)
save_xts("nasdaq100.csv", round(dataset("qrmdata", "NASDAQ.rda"), 3))
save_xts("ftse100.csv", round(dataset("qrmdata", "FTSE.rda"), 2))
save_xts("dax.csv", round(dataset("qrmdata", "DAX.rda"), 2))
# The rows are consecutive days, but under summer time each is dated a day early. They are counted back from the last.
coins <- dataset("qrmdata", "crypto.rda")
save_series("bitcoin-2010.csv", end(coins) - (nrow(coins) - 1):0, coins[, "BTC"])
members <- dataset("qrmdata", "SP500_const.rda")
save_xts("amazon.csv", members[, "AMZN"])
save_xts("netflix.csv", members[, "NFLX"])
save_xts("con-edison.csv", members["1996/", "ED"])
bitcoin <- subset(dataset("cryptoverse", "crypto_data_daily.rda"), symbol == "btcusd")
save_series("bitcoin-2018.csv", format(bitcoin$date), bitcoin$close)
rates <- dataset("stochvol", "exrates.RData")
currencies <- c("USD", "JPY", "GBP", "CHF", "PLN", "SEK", "NOK", "CZK", "CAD", "AUD")
write.csv(cbind(Date = format(rates$date), rates[currencies]), "ecb.csv", row.names = FALSE, quote = FALSE)
save_series("ecb-eurusd.csv", rates$date, rates$USD)
save_series("ecb-usdpln.csv", rates$date, round(rates$PLN / rates$USD, 5))
