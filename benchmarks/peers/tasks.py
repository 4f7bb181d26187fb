"""Forecasts the cases that the tasks-rivals study wrote, with XGBoost on lags, the calendar and the known covariates.

    python3 tasks.py XGBoost <folder of cases.csv> <output file>

One model forecasts every step directly, as the distance from the latest level. Its deciles come from its errors on the
latest fifth of the origins, before it is fitted again on all. The output has a line per case: CPU seconds, then each
decile's steps. Each finished case is printed, as progress. Exit code 3 means that a package is missing.
"""

import csv
import os
import sys
import time
from pathlib import Path

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

try:
    import numpy as np
    import pandas as pd
    import xgboost
except ImportError as missing:
    print(missing, file=sys.stderr)
    sys.exit(3)

ROWS = 20_000
ROUNDS = 200
SETTINGS = {"objective": "reg:squarederror", "tree_method": "hist", "max_depth": 6, "eta": 0.05, "subsample": 0.8, "nthread": 1, "seed": 1}


def table(data, y, levels, last, step, seasons):
    """A row for each origin and step."""
    target = last + step
    lags = [last - back for back in range(4)]
    lags += [target - season * (-(-step // season) + back) for season in seasons for back in range(3)]
    columns = [np.where(at >= 0, y[np.maximum(at, 0)] - levels[last], np.nan) for at in lags]
    dates = pd.DatetimeIndex(data["ds"])[target]
    columns += [step, dates.hour, dates.dayofweek, dates.dayofyear]
    for name in data.columns[2:]:
        x = data[name].to_numpy(float)
        columns += [x[target], x[target] - x[np.maximum(lags[4], 0)]]
    return np.column_stack(columns)


def deciles(data, horizon, seasons):
    known = data["y"][:-horizon]
    y = known.ffill().bfill().to_numpy()
    levels = pd.Series(y).rolling(min(seasons[0], 24), min_periods=1).mean().to_numpy()
    last, step = (grid.ravel() for grid in np.meshgrid(np.arange(len(y) - 1), np.arange(1, horizon + 1)))
    usable = np.flatnonzero(last + step < len(y))
    usable = usable[known.notna().to_numpy()[(last + step)[usable]]]
    rows = np.random.default_rng(1).choice(usable, min(ROWS, len(usable)), replace=False)
    last, step = last[rows], step[rows]
    x, outcome = table(data, y, levels, last, step, seasons), y[last + step] - levels[last]

    def predict(train, rows):
        return xgboost.train({**SETTINGS, "base_score": 0}, xgboost.DMatrix(x[train], outcome[train]), ROUNDS).predict(xgboost.DMatrix(rows))

    cut = np.quantile(last, 0.8)
    errors = outcome[last >= cut] - predict(last + step <= cut, x[last >= cut])
    ahead = table(data, y, levels, np.full(horizon, len(y) - 1), np.arange(1, horizon + 1), seasons)
    spread = np.quantile(errors, np.arange(1, 10) / 10) - np.median(errors)
    result = levels[-1] + predict(slice(None), ahead) + spread[:, None]
    return np.maximum(result, 0) if y.min() >= 0 else result


def main():
    folder = Path(sys.argv[2])
    with open(folder / "cases.csv", encoding="utf-8") as cases, open(sys.argv[3], "w", encoding="utf-8") as output:
        for case in csv.DictReader(cases):
            data = pd.read_csv(folder / case["file"])
            start = time.process_time()
            result = deciles(data, int(case["horizon"]), [int(season) for season in case["seasons"].split(";")])
            print(time.process_time() - start, *result.ravel(), sep=",", file=output)
            print(case["file"], flush=True)


if __name__ == "__main__":
    main()
