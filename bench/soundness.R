# The peers' highest log-likelihood on each sample. Usage: Rscript soundness.R JOB INPUT.json
options(warn = -1)
arguments <- commandArgs(TRUE)
input <- jsonlite::fromJSON(arguments[2], simplifyMatrix = FALSE)
extreme <- arguments[1] %in% c("gev", "gpd")
suppressMessages(library(if (extreme) "evd" else "rugarch", character.only = TRUE))

top <- function(x) {
  if (extreme) {
    fit <- if (arguments[1] == "gev") fgev(x, std.err = FALSE) else fpot(x, 0, std.err = FALSE)
    return(if (fit$estimate[["shape"]] > -1) -fit$deviance / 2 else NA) # below -1 the likelihood has no bound
  }
  spec <- ugarchspec(list(model = input$model, garchOrder = input$order), list(armaOrder = c(0, 0)), input$law,
                     fixed.pars = if (input$model == "iGARCH") list(omega = 0) else list())
  likelihood(ugarchfit(spec, x, solver = "hybrid"))
}
tops <- sapply(input$samples, function(x) tryCatch(c(top(x), NA)[1], error = function(e) NA))
cat("\n", jsonlite::toJSON(as.numeric(tops), digits = NA, na = "null"), sep = "")
