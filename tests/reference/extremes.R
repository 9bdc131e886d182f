source("common.R")
packages <- c("evd", "ismev", "fExtremes", "extRemes", "eva")
data(portpirie, package = "evd")
data(rain, package = "ismev")
data(danishClaims, package = "fExtremes")
use("evd")
tight <- list(reltol = 1e-14, maxit = 5000)
pirie <- as.numeric(portpirie)
quiet <- function(expression) { capture.output(value <- expression); value }
limits <- function(fit, which, step) c(confint(quiet(profile(fit, which = which, mesh = step, conf = 0.99))))

century <- fgev(pirie, prob = 0.01, control = tight)
storm <- fpot(rain, 30, npp = 365, mper = 100, control = tight)
pot <- fpot(rain, 30, control = tight)
losses <- -100 * bundled("sp500", "2004-11-24", "2014-11-21")
top <- sort(losses, decreasing = TRUE)
path <- lapply(c(20, 60, 150, 350), function(k) {
  fit <- fpot(losses, top[k + 1], control = tight)
  c(k, unname(fit$estimate), -fit$deviance / 2)
})
set.seed(3)
pairs <- signif(rbvevd(300, dep = 0.6, model = "log", mar1 = c(1, 1, 1)), 8)
logistic <- fbvevd(pairs, "log", loc1 = 1, scale1 = 1, shape1 = 1, loc2 = 1, scale2 = 1, shape2 = 1,
                   start = list(dep = 0.5), control = tight)
excesses <- rain[rain > 30] - 30
ad <- eva::gpdAd(c(30, excesses + 30), bootstrap = FALSE)
maxima <- apply(matrix(-bundled("djia", "1975-01-01", "1995-01-01")[1:4000], 20), 2, max)
gevTop <- function(x) -fgev(100 * x, std.err = FALSE, control = tight)$deviance / 2
splits <- c(30, 77, 120, 170)

save_reference("extremes", packages, list(
  portpirie = pirie, rain = list(days = length(rain), above = rain[rain > 30]), danish = danishClaims[danishClaims[, 2] > 10, 2],
  gevLaw = lapply(c(-0.3, 0, 0.4), function(s) list(shape = s, density = dgev(c(0, 2.5), 1, 2, s), cdf = pgev(c(0, 2.5), 1, 2, s), quantile = qgev(0.99, 1, 2, s))),
  gpdLaw = lapply(c(-0.3, 0, 0.4), function(s) list(shape = s, density = dgpd(c(0.5, 2.5), 0, 2, s), cdf = pgpd(c(0.5, 2.5), 0, 2, s), quantile = qgpd(0.99, 0, 2, s))),
  century = list(error = unname(century$std.err[1]), profile = limits(century, "quantile", 0.005)),
  gevShape = limits(fgev(pirie, control = tight), "shape", 0.003),
  storm = limits(storm, "rlevel", 0.5), gpdShape = limits(pot, "shape", 0.003), gpdErrors = unname(pot$std.err),
  expectedErrors = eva::gpdFit(rain, threshold = 30, information = "expected")$par.ses,
  ad = list(statistic = ad$statistic, pValue = ad$p.value),
  path = path,
  extremalIndex = list(intervals = exi(losses, 2, r = 0), runs = exi(losses, 2, r = 3),
                       peaks = unname(clusters(losses, 4, r = 3, cmax = TRUE))),
  logistic = list(x = pairs[, 1], y = pairs[, 2], alpha = unname(logistic$estimate), error = unname(logistic$std.err),
                  logLikelihood = -logistic$deviance / 2, density = dbvevd(c(0.7, 4), dep = 0.35, model = "log", mar1 = c(1, 1, 1))),
  scan = list(splits = splits, gains = sapply(splits, function(u) gevTop(maxima[1:u]) + gevTop(maxima[-(1:u)]) - gevTop(maxima)))
))
