# Forecasts the ICMC-USP series with one model of R's forecast package.
#
#   Rscript statistical.R ARIMA|SARIMA|ETS <icmc folder> <output file>
#
# The output has a line per series and iteration: id,iteration,values... A series that fails has none.
# Each finished series' id is printed, as progress. Exit code 3 means that the package is missing.

if (!suppressMessages(requireNamespace("forecast", quietly = TRUE))) {
  message("R has no package 'forecast'")
  quit(status = 3)
}
suppressMessages(library(forecast))

# Past this period exact likelihood is too slow, and ets() drops the season.
longest_period <- 24

fit_arima <- function(train, seasonal) {
  long <- seasonal && frequency(train) > longest_period
  seasonal_order <- if (long) 1 else 2
  auto.arima(train, seasonal = seasonal, max.p = 3, max.q = 3, max.P = seasonal_order, max.Q = seasonal_order,
             ic = "aic", method = if (long) "CSS")
}

# `extend` runs a fitted model over a longer series and estimates nothing anew.
extend_arima <- function(model, series) Arima(series, model = model)
extend_ets <- function(model, series) ets(series, model = model, use.initial.values = TRUE)

rivals <- list(
  ARIMA = list(fit = function(train) fit_arima(train, FALSE), extend = extend_arima),
  SARIMA = list(fit = function(train) fit_arima(train, TRUE), extend = extend_arima),
  ETS = list(fit = ets, extend = extend_ets)
)

forecast_both <- function(rival, values, period, horizon) {
  first <- function(count) ts(values[seq_len(count)], frequency = period)
  ahead <- function(model, steps) as.numeric(forecast(model, h = steps, PI = FALSE)$mean)
  origin <- length(values) - horizon
  model <- rival$fit(first(origin))
  list(
    Approximate = ahead(model, horizon),
    Updated = vapply(origin + seq_len(horizon) - 1, function(seen) ahead(rival$extend(model, first(seen)), 1), 0)
  )
}

args <- commandArgs(trailingOnly = TRUE)
if (length(args) != 3 || !args[1] %in% names(rivals)) {
  stop("usage: statistical.R ", paste(names(rivals), collapse = "|"), " <icmc folder> <output file>", call. = FALSE)
}

index <- read.csv(file.path(args[2], "index.csv"), colClasses = c(id = "character"))
lines <- character()
for (row in split(index, seq_len(nrow(index)))) {
  # The last m lines, so that a header may be there or not.
  values <- as.numeric(tail(scan(file.path(args[2], row$file), "", quiet = TRUE), row$m))
  forecasts <- tryCatch(
    suppressWarnings(forecast_both(rivals[[args[1]]], values, row$max_p, row$h)),
    error = function(error) message(args[1], " failed on ", row$id, ": ", conditionMessage(error))
  )
  for (iteration in names(Filter(function(forecast) all(is.finite(forecast)), forecasts))) {
    lines <- c(lines, paste(c(row$id, iteration, sprintf("%.17g", forecasts[[iteration]])), collapse = ","))
  }
  writeLines(row$id)
}
writeLines(lines, args[3])
