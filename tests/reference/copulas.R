source("common.R")
use("copula")
two <- rbind(c(0.3, 0.6), c(0.02, 0.05), c(0.97, 0.9), c(0.5, 0.5), c(0.05, 0.93))
three <- cbind(two, c(0.8, 0.1, 0.95, 0.5, 0.4))
describe <- function(copula, density = TRUE, conditional = TRUE, ...) {
  u <- if (dim(copula) == 2) two else three
  attempt <- function(value) tryCatch(unname(value), error = function(e) NULL)
  Filter(Negate(is.null), list(
    cdf = pCopula(u, copula, ...), logDensity = if (density) dCopula(u, copula, log = TRUE),
    conditional = if (conditional) attempt(c(cCopula(u, copula, indices = dim(copula)))),
    tau = attempt(tau(copula)[1]), tails = if (dim(copula) == 2) attempt(lambda(copula))
  ))
}
# copula's own rho interpolates a table for Clayton and Gumbel, so its distribution function is integrated here.
spearman <- function(copula) {
  inner <- function(u) sapply(u, function(a) integrate(function(v) pCopula(cbind(a, v), copula), 0, 1, rel.tol = 1e-7)$value)
  12 * integrate(inner, 0, 1, rel.tol = 1e-6)$value - 3
}
set.seed(5)
exact <- mvtnorm::TVPACK(1e-12)
x <- sapply(c("USD", "GBP", "JPY"), function(column) bundled("ecb", "2009-01-01", "2010-12-31", column))
u <- pobs(x)
fit <- function(copula, method, d = 2, errors = FALSE) {
  found <- fitCopula(copula, u[, 1:d], method = method, estimate.variance = errors)
  Filter(Negate(is.null), list(estimates = I(unname(coef(found))), logLikelihood = if (method == "mpl") found@loglik,
                               errors = if (errors) I(unname(sqrt(diag(vcov(found)))))))
}
tied <- round(100 * x[, 1:2], 1)
normals <- mvdc(frankCopula(3), c("norm", "norm"), list(list(mean = 0, sd = 1), list(mean = 0, sd = 1)))
full <- fitMvdc(100 * x[, 1:2], normals, start = c(0, 0.7, 0, 0.7, 3), method = "BFGS", optim.control = list(reltol = 1e-13))
gof <- gofCopula(frankCopula(), x[, 1:2], N = 500, estim.method = "itau", ties = FALSE, verbose = FALSE)

save_reference("copulas", "copula", list(
  two = two, three = three,
  families = list(
    gaussian = describe(normalCopula(0.6), algorithm = exact), gaussianNegative = describe(normalCopula(-0.95), algorithm = exact),
    t = describe(tCopula(0.6, df = 4), algorithm = exact), clayton = describe(claytonCopula(2.5)),
    claytonNegative = describe(claytonCopula(-0.1), conditional = FALSE), gumbel = describe(gumbelCopula(1.8)),
    frank = describe(frankCopula(6)), frankNegative = describe(frankCopula(-4), conditional = FALSE), fgm = describe(fgmCopula(0.7)),
    marshallOlkin = describe(moCopula(c(0.3, 0.7)), density = FALSE), survivalGumbel = describe(rotCopula(gumbelCopula(1.8)), conditional = FALSE),
    rotatedClayton = describe(rotCopula(claytonCopula(2.5), c(TRUE, FALSE)), conditional = FALSE)[c("cdf", "logDensity", "tau")],
    gaussian3 = describe(normalCopula(c(0.5, 0.2, -0.3), 3, "un"), algorithm = exact),
    t3 = describe(tCopula(c(0.5, 0.2, -0.3), 3, "un", df = 5), algorithm = exact),
    clayton3 = describe(claytonCopula(2.5, 3)), gumbel3 = describe(gumbelCopula(1.8, 3)), frank3 = describe(frankCopula(6, 3))
  ),
  rho = list(gaussian = rho(normalCopula(0.6)), frank = rho(frankCopula(6)), fgm = rho(fgmCopula(0.7)), marshallOlkin = rho(moCopula(c(0.3, 0.7))),
             clayton = spearman(claytonCopula(2.5)), gumbel = spearman(gumbelCopula(1.8))),
  kendallFunction = pK(0.3, onacopulaL("Gumbel", list(1.8, 1:2))@copula, 2),
  fits = list(
    list("gaussian", "likelihood", 3, fit(normalCopula(dim = 3, dispstr = "un"), "mpl", 3)),
    list("t", "likelihood", 3, fit(tCopula(dim = 3, dispstr = "un"), "mpl", 3)),
    list("t", "tau", 3, fit(tCopula(dim = 3, dispstr = "un"), "itau.mpl", 3)),
    list("gumbel", "likelihood", 2, fit(gumbelCopula(), "mpl", errors = TRUE)),
    list("frank", "likelihood", 3, fit(frankCopula(dim = 3), "mpl", 3)),
    list("clayton", "likelihood", 3, fit(claytonCopula(dim = 3), "mpl", 3)),
    list("clayton", "tau", 2, fit(claytonCopula(), "itau", errors = TRUE)),
    list("frank", "rho", 2, fit(frankCopula(), "irho")), list("gaussian", "rho", 2, fit(normalCopula(), "irho"))
  ),
  full = list(estimates = unname(coef(full)), errors = unname(sqrt(diag(vcov(full)))), logLikelihood = full@loglik),
  tied = list(tau = cor(tied, method = "kendall")[1, 2], rho = cor(tied, method = "spearman")[1, 2], ranks = pobs(tied)[1:5, 1]),
  empirical = C.n(two, x[, 1:2], ties.method = "average"), gof = unname(c(gof$statistic, gof$p.value)),
  nearest = as.matrix(Matrix::nearPD(rbind(c(1, 0.9, 0.7), c(0.9, 1, -0.4), c(0.7, -0.4, 1)), corr = TRUE)$mat)
))
