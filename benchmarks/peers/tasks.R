# Forecasts the cases that the tasks-rivals study wrote, with Prophet or MSTL and their known covariates.
#
#   Rscript tasks.R Prophet|MSTL <folder of cases.csv> <output file>
#
# The output has a line per case: CPU seconds, then each decile's steps. Each finished case is printed, as progress.
# Exit code 3 means that a package is missing.

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) != 3) stop("usage: Rscript tasks.R Prophet|MSTL <folder> <output file>")
package <- c(Prophet = "prophet", MSTL = "forecast")[[arguments[1]]]
if (!suppressMessages(requireNamespace(package, quietly = TRUE))) {
  message("R has no package '", package, "'")
  quit(status = 3)
}
suppressMessages(library(package, character.only = TRUE))

# Prophet's defaults, with each covariate as a regressor.
with_prophet <- function(past, future, covariates, seasons) {
  model <- prophet()
  for (name in covariates) model <- add_regressor(model, name)
  model <- suppressMessages(fit.prophet(model, past))
  apply(predictive_samples(model, future)$yhat, 1, quantile, probs = 1:9 / 10)
}

# MSTL with ETS on the adjusted series; with covariates, a regression with ARIMA errors in its place.
with_mstl <- function(past, future, covariates, seasons) {
  y <- as.numeric(na.interp(ts(past$y, frequency = seasons[1])))
  seasons <- seasons[length(y) > 2 * seasons]
  levels <- c(20, 40, 60, 80)
  x <- as.matrix(past[covariates])
  used <- if (length(covariates) > 0) with(qr(scale(x, scale = FALSE)), pivot[seq_len(rank)])
  ahead <- as.matrix(future[covariates])[, used, drop = FALSE]
  f <- if (length(seasons) == 0 && length(used) == 0) {
    forecast(ets(y), h = nrow(future), level = levels)
  } else if (length(seasons) == 0) {
    forecast(auto.arima(y, xreg = x[, used, drop = FALSE]), xreg = ahead, level = levels)
  } else if (length(used) == 0) {
    stlf(msts(y, seasons), h = nrow(future), level = levels)
  } else {
    stlf(msts(y, seasons), h = nrow(future), level = levels, method = "arima", xreg = x[, used, drop = FALSE], newxreg = ahead)
  }
  t(cbind(matrix(f$lower, ncol = 4)[, 4:1], as.numeric(f$mean), matrix(f$upper, ncol = 4)))
}

# A gap takes the value before it, or else the first known.
carried <- function(x) {
  known <- which(!is.na(x))
  x[known[pmax(1, cumsum(!is.na(x)))]]
}

forecast_case <- function(file, horizon, seasons) {
  data <- read.csv(file.path(arguments[2], file))
  data$ds <- as.POSIXct(data$ds, format = "%Y-%m-%dT%H:%M:%S", tz = "GMT")
  covariates <- setdiff(names(data), c("ds", "y"))
  data[covariates] <- lapply(data[covariates], carried)
  method <- if (arguments[1] == "Prophet") with_prophet else with_mstl
  time <- system.time(deciles <- suppressWarnings(method(head(data, -horizon), tail(data, horizon), covariates, as.numeric(strsplit(seasons, ";")[[1]]))))

  # As AutoKnn does, a series that was never negative is not forecast to be.
  if (min(data$y, na.rm = TRUE) >= 0) deciles <- pmax(deciles, 0)
  cat(file, "\n")
  paste(signif(c(time[["user.self"]] + time[["sys.self"]], t(deciles)), 9), collapse = ",")
}

set.seed(1)
cases <- read.csv(file.path(arguments[2], "cases.csv"), colClasses = c("character", "integer", "character"))
writeLines(mapply(forecast_case, cases$file, cases$horizon, cases$seasons), arguments[3])
