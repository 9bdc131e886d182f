source("common.R")
packages <- c("rugarch", "forecast", "mvtnorm")
use(packages)
r <- bundled("sp500", "2004-11-24", "2010-11-21")
days <- 251:length(r)
historical <- sapply(days, function(t) -quantile(r[(t - 250):(t - 1)], 0.05, names = FALSE))
actual <- r[days]
coverage <- VaRTest(0.05, actual, -historical)
duration <- VaRDurTest(0.05, actual, -historical)
hits <- embed((actual < -historical) - 0.05, 5)
dq <- sum(fitted(lm(hits[, 1] ~ hits[, -1] + historical[-(1:4)]))^2) / (0.05 * 0.95)
pinball <- function(v) ((actual < -v) - 0.05) * (-actual - v)
dm <- dm.test(pinball(historical), pinball(rep(0.02, length(days))), power = 1)

# The lower bound E[S | Lambda] of the block flow rises with Lambda in its upper tail, so its quantiles there are explicit.
a <- c(rep(-1, 5), rep(1, 15))
beta <- rev(cumsum(rev(a * exp(-0.07 * 1:20))))
loading <- 0.1 * cumsum(beta) / sqrt(sum(beta^2))
lower <- function(p) sum(a * exp(-0.07 * 1:20 + loading * qnorm(p) + (0.01 * 1:20 - loading^2) / 2))

set.seed(4)
survive <- exp(-5 * c(0.01, 0.02, 0.04))
sigma <- matrix(0.4, 3, 3) + diag(0.6, 3)
save_reference("risk", packages, list(
  historical = historical[c(1, 500, length(days))], violations = coverage$actual.exceed,
  kupiec = coverage$uc.LRstat, conditional = c(coverage$cc.LRstat, coverage$cc.LRp),
  duration = c(duration$b, 2 * (duration$uLL - duration$rLL)), dq = dq, dm = unname(c(dm$statistic, dm$p.value)),
  lowerBound = sapply(c(0.99, 0.995, 0.999), lower),
  survival = c(pmvnorm(upper = qnorm(survive), corr = sigma, algorithm = TVPACK(1e-12)),
               pmvt(upper = qt(survive, 4), corr = sigma, df = 4, algorithm = TVPACK(1e-12)))
))
