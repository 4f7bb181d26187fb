# Forecasts the competition sets with R's forecast::ets, for the competition study.
#
#   Rscript benchmarks/peers/ets.R <data> <output folder> [set ...]
#
# Writes <set>.csv with a line per series: id, CPU seconds, then the forecast and the
# bounds (lower 80, upper 80, lower 95, upper 95), each `horizon` values long.
suppressMessages(library(forecast))

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) < 2) stop("usage: Rscript ets.R <data> <output folder> [set ...]")
sets <- arguments[-(1:2)]
if (length(sets) == 0) sets <- c("m3_yearly", "m3_quarterly", "m3_other", "nn5_daily", "m4_weekly", "m3_monthly", "m4_hourly")
dir.create(arguments[2], showWarnings = FALSE, recursive = TRUE)

# As the study does: the value a period earlier, or else the one before, or else the first known.
fill_gaps <- function(x, period) {
  for (i in which(is.na(x))) x[i] <- if (i > period) x[i - period] else if (i > 1) x[i - 1] else x[!is.na(x)][1]
  x
}

forecast_line <- function(line) {
  cells <- strsplit(line, ",")[[1]]
  period <- as.integer(cells[2])
  horizon <- as.integer(cells[3])
  train <- ts(fill_gaps(head(as.numeric(cells[-(1:3)]), -horizon), period), frequency = period)

  # Only the point forecast is timed, since some models simulate their intervals.
  time <- system.time(gcFirst = FALSE, {
    model <- suppressWarnings(ets(train))
    point <- forecast(model, h = horizon, PI = FALSE)$mean
  })
  bands <- forecast(model, h = horizon, level = c(80, 95), npaths = 1000)
  numbers <- c(time[["user.self"]] + time[["sys.self"]], point, bands$lower[, 1], bands$upper[, 1], bands$lower[, 2], bands$upper[, 2])
  paste(c(cells[1], signif(numbers, 9)), collapse = ",")
}

set.seed(1)
for (set in sets) {
  lines <- readLines(file.path(arguments[1], "competitions", paste0(set, ".csv")))
  writeLines(vapply(lines, forecast_line, "", USE.NAMES = FALSE), file.path(arguments[2], paste0(set, ".csv")))
}
