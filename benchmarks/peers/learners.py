"""Forecasts the ICMC-USP series with one regressor of scikit-learn or PyTorch, trained on a table of lags.

    python3 learners.py GP|SVM|Tree|MLP|RNN|LSTM <icmc folder> <output file>

The output has a line per series and iteration: id,iteration,values... A forecast that is not finite has none.
Each finished series' id is printed, as progress. Exit code 3 means that a package is missing.
"""

import csv
import itertools
import math
import os
import sys
import warnings
from pathlib import Path

# The matrices are too small to gain from threads. NumPy reads these when it is first imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

MISSING_PACKAGE = 3
SEED = 1
ITERATIONS = ("Approximate", "Updated")

# Kernel methods cost the cube of the number of rows, so they learn from the latest ones.
KERNEL_ROWS = 1000


def gaussian_process(lags, targets, gamma, noise):
    from sklearn.gaussian_process import GaussianProcessRegressor, kernels

    kernel = kernels.RBF(length_scale=(lags.shape[1] / (2 * gamma)) ** 0.5)
    model = GaussianProcessRegressor(kernel, alpha=noise, optimizer=None)
    return model.fit(lags[-KERNEL_ROWS:], targets[-KERNEL_ROWS:]).predict


def support_vectors(lags, targets, gamma, cost):
    from sklearn.svm import SVR

    model = SVR(gamma=gamma / lags.shape[1], C=cost, epsilon=0.01)
    return model.fit(lags[-KERNEL_ROWS:], targets[-KERNEL_ROWS:]).predict


def tree(lags, targets, leaf):
    from sklearn.tree import DecisionTreeRegressor

    return DecisionTreeRegressor(min_samples_leaf=leaf, random_state=SEED).fit(lags, targets).predict


def perceptron(lags, targets, units):
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.neural_network import MLPRegressor

    # The cap on iterations is meant: it stops the training early.
    warnings.simplefilter("ignore", ConvergenceWarning)
    model = MLPRegressor((units,), activation="tanh", solver="lbfgs", alpha=0.1, max_iter=200, random_state=SEED)
    return model.fit(lags, targets).predict


def recurrent(lags, targets, cell, units=16, steps=300, batch=64):
    import torch

    torch.set_num_threads(1)
    torch.manual_seed(SEED)
    body, head = getattr(torch.nn, cell)(1, units, batch_first=True), torch.nn.Linear(units, 1)

    def network(rows):
        states, _ = body(torch.tensor(rows, dtype=torch.float32).unsqueeze(-1))
        return head(states[:, -1]).squeeze(-1)

    optimizer = torch.optim.Adam([*body.parameters(), *head.parameters()], lr=0.03)
    schedule = torch.optim.lr_scheduler.CosineAnnealingLR(optimizer, steps)
    for rows in torch.randint(len(lags), (steps, batch)).numpy():
        optimizer.zero_grad()
        torch.nn.functional.mse_loss(network(lags[rows]), torch.tensor(targets[rows], dtype=torch.float32)).backward()
        optimizer.step()
        schedule.step()
    return lambda rows: network(rows).detach().numpy()


# Each rival's training function, and the grid of its arguments after the lags and targets.
RIVALS = {
    "GP": (gaussian_process, [(0.01, 0.1, 1), (0.01, 0.25)]),
    "SVM": (support_vectors, [(0.01, 0.1, 1), (1, 10)]),
    "Tree": (tree, [(2, 5, 20)]),
    "MLP": (perceptron, [(3, 9)]),
    "RNN": (recurrent, [("RNN",)]),
    "LSTM": (recurrent, [("LSTM",)]),
}


def holdout(train, values, horizon, window, settings):
    """Learns from all but the last `horizon` values, and forecasts those with each iteration."""
    import numpy as np

    origin = len(values) - horizon
    mean, deviation = np.mean(values[:origin]), np.std(values[:origin]) or 1
    scaled = (np.array(values) - mean) / deviation
    lags = np.lib.stride_tricks.sliding_window_view(scaled[:-1], window).copy()
    predict = train(lags[:-horizon], scaled[window:origin], *settings)

    path = list(scaled[:origin])
    for _ in range(horizon):
        path.append(predict(np.array([path[-window:]]))[0])
    forecasts = (path[origin:], predict(lags[-horizon:]))
    return {name: np.array(forecast, float) * deviation + mean for name, forecast in zip(ITERATIONS, forecasts)}


def tune_and_forecast(rival, values, period, horizon):
    """Tunes as kNN-TSPI is tuned: lowest squared error on the training part's last values, with the iteration under test."""
    train, grid = RIVALS[rival]
    windows = sorted({3, (3 + period) // 2, period})
    training = values[:-horizon]
    trials = {
        candidate: holdout(train, training, horizon, *candidate)
        for candidate in itertools.product(windows, itertools.product(*grid))
    }
    best = {
        iteration: min(trials, key=lambda candidate: sum((trials[candidate][iteration] - training[-horizon:]) ** 2))
        for iteration in ITERATIONS
    }
    tests = {candidate: holdout(train, values, horizon, *candidate) for candidate in set(best.values())}
    return {iteration: tests[best[iteration]][iteration].tolist() for iteration in ITERATIONS}


def main(rival, folder, output):
    lines = []
    for row in csv.DictReader((folder / "index.csv").read_text(encoding="utf-8").splitlines()):
        # The last m lines, so that a header may be there or not.
        values = [float(value) for value in (folder / row["file"]).read_text().split()[-int(row["m"]):]]
        for iteration, forecast in tune_and_forecast(rival, values, int(row["max_p"]), int(row["h"])).items():
            if all(map(math.isfinite, forecast)):
                lines.append(",".join([row["id"], iteration, *map(repr, forecast)]) + "\n")
        print(row["id"], flush=True)
    output.write_text("".join(lines))


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in RIVALS:
        sys.exit(f"usage: learners.py {'|'.join(RIVALS)} <icmc folder> <output file>")
    try:
        main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
    except ModuleNotFoundError as error:
        print(error, file=sys.stderr)
        sys.exit(MISSING_PACKAGE)
