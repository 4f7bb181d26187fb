"""Times statsforecast's AutoETS and AutoTheta, with an 80% band, and mlforecast with LightGBM, without one, on one thread.

    nixtla.py METHOD FOLDER FILE

FOLDER holds job.json, which the study auto-speed writes. FILE gets a line for each forecast: its CPU seconds, then its values.
A live job is fitted once, untimed, and is not trained again. The exit code is 3 if a package is missing.
"""
import json
import os
import sys
import time
import warnings

for threads in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"):
    os.environ[threads] = "1"
warnings.simplefilter("ignore")

try:
    import numpy as np
    import pandas as pd

    if sys.argv[1] == "LightGBM":
        from lightgbm import LGBMRegressor
        from mlforecast import MLForecast
        from mlforecast.target_transforms import LocalStandardScaler
    else:
        from statsforecast import models
except ImportError as error:
    print(error, file=sys.stderr)
    sys.exit(3)

# The statistical models see four weeks of hours at most, since AutoTheta takes seconds to fit even those.
LATEST_VALUES = 672

# By period: the frequency, the lags and the features of the date.
FEATURES = {
    24: ("h", [*range(1, 25), 48, 168], ["hour", "dayofweek", "dayofyear"]),
    7: ("D", [*range(1, 15), 21, 28, 364], ["dayofweek", "dayofyear"]),
    12: (1, [*range(1, 14)], []),
}


class Statistical:
    def __init__(self, name, job):
        self.model = getattr(models, name)(season_length=job["period"])
        self.appends = job["appends"]
        self.horizon = job["horizon"]

    def prepare(self, series, end):
        """A fitted model has the states of its first value, so appends lengthen its past and never move its start."""
        start = max(0, len(series["values"]) - self.appends - LATEST_VALUES)
        return np.array(series["values"][start:end], dtype=float)

    def fit(self, past):
        self.model.fit(past)

    def fresh(self, past):
        return self.model.forecast(past, self.horizon, level=[80])["mean"]

    def follow(self, past):
        return self.model.forward(past, self.horizon, level=[80])["mean"]


class Boosted:
    def __init__(self, job):
        self.frequency, lags, date_features = FEATURES[job["period"]]
        self.horizon = job["horizon"]
        scaling = None if date_features else [LocalStandardScaler()]
        trees = LGBMRegressor(n_jobs=1, verbosity=-1, random_state=0)
        self.model = MLForecast({"mean": trees}, self.frequency, lags=lags, date_features=date_features, target_transforms=scaling)

    def prepare(self, series, end, number=0):
        """The past, and the covariates over the horizon or None."""
        length = end + self.horizon
        dates = pd.date_range(series["dates"][0], periods=length, freq=self.frequency) if series["dates"] else np.arange(length)
        covariates = {name: values[:length] for name, values in series["covariates"].items()}
        rows = pd.DataFrame({"unique_id": number, "ds": dates, **covariates})
        return rows[:end].assign(y=np.array(series["values"][:end], dtype=float)), rows[end:] if covariates else None

    def fit(self, frames):
        self.model.fit(frames[0], static_features=[])
        self.known = len(frames[0])

    def fresh(self, frames):
        self.fit(frames)
        return self.model.predict(self.horizon, X_df=frames[1])["mean"].to_numpy()

    def follow(self, frames):
        self.model.update(frames[0][self.known:])
        self.known = len(frames[0])
        return self.model.predict(self.horizon, X_df=frames[1])["mean"].to_numpy()


def timed(forecast, past):
    start = time.process_time()
    values = forecast(past)
    print(flush=True)
    return time.process_time() - start, values


def each_afresh(method, job):
    pasts = [method.prepare(series, len(series["values"])) for series in job["series"]]
    method.fresh(pasts[0])
    return [timed(method.fresh, past) for past in pasts]


def all_in_one_model(method, job):
    """As mlforecast is meant to be used on many short series. They share its time."""
    past = pd.concat(method.prepare(series, len(series["values"]), number)[0] for number, series in enumerate(job["series"]))
    method.fresh((past, None))
    seconds, values = timed(method.fresh, (past, None))
    return [(seconds / len(job["series"]), own) for own in values.reshape(-1, job["horizon"])]


def live(method, job):
    series = job["series"][0]
    first = len(series["values"]) - job["appends"]
    method.fit(method.prepare(series, first - 1))
    method.follow(method.prepare(series, first))
    return [timed(method.follow, method.prepare(series, first + 1 + step)) for step in range(0, job["appends"], job["stride"])]


def main(name, folder, file):
    with open(os.path.join(folder, "job.json"), encoding="utf-8") as text:
        job = json.load(text)
    method = Boosted(job) if name == "LightGBM" else Statistical(name, job)
    is_global = name == "LightGBM" and not job["series"][0]["dates"]
    run = live if job["appends"] else all_in_one_model if is_global else each_afresh
    np.savetxt(file, [[seconds, *values] for seconds, values in run(method, job)], delimiter=",")


if __name__ == "__main__":
    main(*sys.argv[1:])
