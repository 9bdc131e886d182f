# The peers' side of the benchmark. Usage: Rscript peers.R JOB INPUT.json; prints the time of one call and its answer.
options(warn = -1)
arguments <- commandArgs(TRUE)
input <- jsonlite::fromJSON(arguments[2])
use <- function(...) for (package in c(...)) suppressMessages(library(package, character.only = TRUE))
egarch <- function() {
  use("rugarch")
  ugarchspec(list(model = "eGARCH", garchOrder = c(2, 1)), list(armaOrder = c(1, 0)), "std")
}

jobs <- list(
  garch = function() {
    use("tseries")
    function() unname(coef(garch(input$x, trace = FALSE)))[2:3]
  },
  egarch = function() {
    spec <- egarch()
    function() c(sigma(ugarchforecast(ugarchfit(spec, input$x, solver = "hybrid"), n.ahead = 1)))
  },
  variance = function() {
    use("rugarch")
    spec <- ugarchspec(list(model = input$model), list(armaOrder = c(0, 0)), input$law)
    function() likelihood(ugarchfit(spec, input$x, solver = "hybrid"))
  },
  sv = function() {
    use("stochvol")
    function() median(para(svsample(input$x - mean(input$x), quiet = TRUE), chain = 1)[, "phi"])
  },
  roll = function() {
    spec <- egarch()
    function() {
      run <- ugarchroll(spec, input$x, n.start = input$window, refit.every = 1, refit.window = "moving", solver = "hybrid", VaR.alpha = 0.01)
      -run@forecast$VaR[, 1]
    }
  },
  bitcoin = function() {
    use("forecast", "tseries", "evd")
    day <- function(losses) {
      time <- seq_along(losses)
      line <- lm(losses ~ time)
      trend <- summary(line)$coefficients[2, 4] < 0.05
      arma <- auto.arima(if (trend) residuals(line) else losses, max.p = 2, max.q = 2, seasonal = FALSE)
      shocks <- c(residuals(arma)) - mean(residuals(arma))
      fits <- lapply(list(c(1, 1), c(1, 2), c(2, 1), c(2, 2)), function(order) garch(shocks, order, trace = FALSE))
      fit <- fits[[which.min(sapply(fits, AIC))]]
      z <- c(na.omit(residuals(fit)))
      threshold <- sort(z, decreasing = TRUE)[length(z) %/% 10 + 1]
      tail <- fpot(z, threshold, std.err = FALSE)$estimate
      lagged <- c(1, rev(shocks)[1:fit$order[2]]^2, rev(fitted(fit)[, 1])[1:fit$order[1]]^2)
      centre <- predict(arma, 1)$pred[1] + mean(residuals(arma)) + trend * sum(coef(line) * c(1, length(losses) + 1))
      centre + sqrt(sum(coef(fit) * lagged)) * (threshold + qgpd(0.9, 0, tail[1], tail[2]))
    }
    function() sapply(input$ends, function(end) day(-input$x[(end - 999):end]))
  },
  gpd = function() {
    use("evd")
    function() {
      top <- sort(input$x, decreasing = TRUE)
      sapply(20:350, function(k) unname(fpot(input$x, top[k + 1], std.err = FALSE)$estimate[2]))
    }
  },
  scan = function() {
    use("evd")
    top <- function(x) -fgev(x, std.err = FALSE)$deviance / 2
    function() sapply(24:(length(input$x) - 24), function(u) top(input$x[1:u]) + top(input$x[-(1:u)])) - top(input$x)
  },
  dcc = function() {
    use("rmgarch")
    spec <- dccspec(multispec(replicate(5, ugarchspec(list(model = "sGARCH"), list(armaOrder = c(0, 0))))))
    function() unname(tail(coef(dccfit(spec, t(input$x))), 2))
  },
  vine = function() {
    use("VineCopula")
    function() RVineStructureSelect(pobs(t(input$x)), 1:5, presel = FALSE)$logLik
  },
  copula = function() {
    use("copula")
    function() fitCopula(tCopula(dim = 5, dispstr = "un"), pobs(t(input$x)), method = "mpl", estimate.variance = FALSE)@loglik
  }
)

# The median of repeated calls, after a first one that loads and compiles.
call <- jobs[[arguments[1]]]()
timed <- function() { start <- Sys.time(); answer <<- call(); 1000 * as.numeric(Sys.time() - start, units = "secs") }
first <- timed()
times <- replicate(max(1, min(200, 3000 %/% first)), timed())
cat(jsonlite::toJSON(list(milliseconds = median(times), answer = I(answer)), digits = NA, auto_unbox = TRUE))
