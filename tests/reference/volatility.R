source("common.R")
packages <- c("fGarch", "rugarch", "FKF")
use(packages)
data(dem2gbp)
r <- 100 * bundled("sp500", "2004-11-24", "2010-11-21")

garch <- function(ours, model, order, law, mean = list(armaOrder = c(0, 0)), fixed = list()) {
  spec <- ugarchspec(list(model = model, garchOrder = order), mean, law, fixed.pars = fixed)
  fit <- ugarchfit(spec, r, solver = "hybrid")
  list(options = ours, coefficients = as.list(coef(fit)), logLikelihood = likelihood(fit),
       forecast = c(sigma(ugarchforecast(fit, n.ahead = 5))))
}
arma <- function(x, p, q) {
  fit <- arima(x, c(p, 0, q), method = "CSS-ML", optim.control = list(reltol = 1e-13, maxit = 2000))
  ahead <- predict(fit, 3)
  list(p = p, q = q, coefficients = I(unname(coef(fit))), errors = I(unname(sqrt(diag(fit$var.coef)))), logLikelihood = fit$loglik,
       variance = fit$sigma2, residuals = c(head(residuals(fit), 4), tail(residuals(fit), 2)), mean = c(ahead$pred), se = c(ahead$se))
}
set.seed(2)
series <- round(3 + c(arima.sim(list(ar = c(0.6, -0.3), ma = 0.5), 400)), 6)

# The stochastic volatility model in state space form. A return of 0 is a missing observation.
stale <- replace(r, c(10, 11, 500), 0)
y <- ifelse(stale == 0, NA, log((stale - mean(stale))^2) - digamma(0.5) - log(2))
kalman <- function(k) {
  fkf(a0 = k[1], P0 = matrix(k[3] / (1 - k[2]^2)), dt = matrix(k[1] * (1 - k[2])), ct = matrix(0), Tt = matrix(k[2]),
      Zt = matrix(1), HHt = matrix(k[3]), GGt = matrix(pi^2 / 2), yt = rbind(y))
}
# FKF counts the normal constant on missing days too, so the likelihood is summed here from its prediction errors.
likelihoodOf <- function(run) sum(dnorm(c(run$vt), 0, sqrt(c(run$Ft)), log = TRUE), na.rm = TRUE)
run <- kalman(c(0.1, 0.97, 0.04))
top <- optim(c(0, 2.5, -4), function(x) -likelihoodOf(kalman(c(x[1], tanh(x[2]), exp(x[3])))), control = list(reltol = 1e-13, maxit = 3000))
days <- c(1, 11, 700, length(r))

save_reference("volatility", packages, list(
  dem2gbp = dem2gbp[, 1],
  garch = list(
    garch(list(distribution = "normal"), "sGARCH", c(1, 1), "norm"),
    garch(list(p = 2, distribution = "t"), "sGARCH", c(2, 1), "std"),
    garch(list(variance = "arch", p = 3), "sGARCH", c(3, 0), "norm"),
    garch(list(variance = "gjr", distribution = "ged"), "gjrGARCH", c(1, 1), "ged"),
    garch(list(variance = "gjr", distribution = "skew-t"), "gjrGARCH", c(1, 1), "sstd"),
    garch(list(variance = "egarch", p = 2, asymmetry = 2, distribution = "t"), "eGARCH", c(2, 1), "std"),
    garch(list(variance = "igarch"), "iGARCH", c(1, 1), "norm", fixed = list(omega = 0)),
    garch(list(inMean = "volatility"), "sGARCH", c(1, 1), "norm", list(armaOrder = c(0, 0), archm = TRUE))
  ),
  series = series,
  arma = list(arma(series, 0, 0), arma(series, 1, 0), arma(series, 0, 2), arma(series, 2, 1), arma(series, 2, 2), arma(series, 3, 1)),
  sv = list(
    logLikelihood = likelihoodOf(run), days = days - 1, predicted = run$at[1, days], filtered = run$att[1, days],
    smoothed = fks(run)$ahatt[1, days], smoothedVariance = fks(run)$Vt[1, 1, days],
    estimate = c(top$par[1], tanh(top$par[2]), exp(top$par[3])), top = -top$value
  )
))
