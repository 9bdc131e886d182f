# Shared by the scripts here. Run each from this folder: Rscript NAME.R writes NAME.json.
options(warn = -1)
use <- function(...) for (package in c(...)) suppressMessages(library(package, character.only = TRUE))
use("jsonlite")

# Log returns of a bundled series, as the tests compute them.
bundled <- function(name, from, to, column = "Close") {
  rows <- read.csv(file.path("../../data/bundled", paste0(name, ".csv")))
  prices <- rows[rows$Date >= from & rows$Date <= to, column]
  log(prices[-1] / prices[-length(prices)])
}

save_reference <- function(name, packages, values) {
  versions <- sapply(packages, function(package) as.character(packageVersion(package)), simplify = FALSE)
  write_json(c(list(versions = c(R = as.character(getRversion()), versions)), values),
             paste0(name, ".json"), digits = I(13), auto_unbox = TRUE, na = "null")
}
