source("common.R")
packages <- c("tseries", "urca", "goftest", "fGarch")
use(packages)
r <- bundled("sp500", "2004-11-24", "2008-11-21")
level <- cumsum(r)
test <- function(t) unname(c(t$statistic, t$p.value))
set.seed(1)
x <- round(rnorm(200, 0.12), 6)
y <- round(rnorm(200, 0, 1.3), 6)
points <- c(-6, -2.5, -0.3, 0, 0.8, 4)
p <- c(1e-6, 0.01, 0.3, 0.5, 0.9, 0.999)
law <- function(d, cdf, q, ...) list(density = d(points, ...), cdf = cdf(points, ...), quantile = q(p, ...))
lagged <- embed((r - mean(r))^2, 6)
ols <- lm(r[-1] ~ r[-length(r)])
adf <- function(type, trend) {
  tau <- ur.df(level, type = type, lags = 3)@teststat[1]
  c(tau, punitroot(tau, trend = trend))
}
bins <- cut(c(x, y), c(-Inf, sort(c(x, y))[c(80, 160, 240, 320)], Inf))
save_reference("diagnostics", packages, list(
  x = x, y = y, points = points, p = p,
  laws = list(
    normal = law(dnorm, pnorm, qnorm), t = law(dstd, pstd, qstd, nu = 4.5), ged = law(dged, pged, qged, nu = 1.3),
    skewT = law(dsstd, psstd, qsstd, nu = 5, xi = 0.8)
  ),
  student = lapply(c(0.7, 2.01, 9, 450), function(nu) list(nu = nu, cdf = pt(points, nu), quantile = qt(p, nu))),
  acf = acf(r, 8, plot = FALSE)$acf[-1], pacf = c(pacf(r, 8, plot = FALSE)$acf),
  ljungBox = test(Box.test(r, 12, "Ljung-Box", fitdf = 1)), jarqueBera = test(jarque.bera.test(x)),
  shapiro = list(test(shapiro.test(x)), test(shapiro.test(r))),
  archLm = nrow(lagged) * summary(lm(lagged[, 1] ~ lagged[, -1]))$r.squared,
  ols = list(estimates = unname(coef(ols)), errors = unname(sqrt(diag(vcov(ols)))), logLikelihood = c(logLik(ols))),
  trendP = summary(lm(r ~ seq_along(r)))$coefficients[2, 4],
  adf = list(none = adf("none", "nc"), constant = adf("drift", "c"), trend = adf("trend", "ct")),
  ks = test(ks.test(x, "pnorm", exact = FALSE)), ad = list(test(ad.test(x, "pnorm")), test(ad.test(y, "pnorm"))),
  cvm = unname(cvm.test(x, "pnorm")$statistic),
  chiSquared = test(chisq.test(table(cut(pnorm(x), 0:10 / 10)))),
  homogeneity = test(chisq.test(table(bins, rep(1:2, each = 200)))),
  binomial = lapply(list(c(21, 1763, 0.01), c(0, 1000, 0.005), c(95, 1763, 0.05), c(5, 10, 0.5)),
                    function(a) c(a, binom.test(a[1], a[2], a[3])$p.value))
))
