"""Times NumPy's search for the stretches most like chosen ones, by FFT distance profiles (MASS, Mueen et al.), on one thread.

    similar.py FILE LENGTH COUNT QUESTIONS STRIDE

FILE holds doubles. Question i chooses the stretch that starts at (i + 1) * STRIDE. Prints the CPU seconds of the first question with the
preparation, in the best of three; those of the preparation and all questions; and the starts of the first answer. The questions share
the series' transform and deviations. No complexity factor is computed.
"""
import sys
import time

from search import normalize, squared_profile  # first, since it keeps NumPy to one thread

import numpy as np


def deviations(series, length):
    """Of every window, from running sums."""
    centered = series - series.mean()
    sums, squares = (np.concatenate([[0], np.cumsum(terms)]) for terms in (centered, centered * centered))
    sums, squares = sums[length:] - sums[:-length], squares[length:] - squares[:-length]
    return np.sqrt((squares - sums * sums / length) / (length - 1))


def nearest_apart(squared, start, length, count):
    starts = []
    for _ in range(count):
        squared[max(0, start - length + 1):start + length] = np.inf
        start = squared.argmin()
        starts.append(start)
    return starts


def ask(series, length, count, starts):
    began = time.process_time()
    profile = squared_profile(series, length, deviations(series, length))
    answers = [nearest_apart(profile(normalize(series[start:start + length])), start, length, count) for start in starts]
    return time.process_time() - began, answers


def main(file, length, count, questions, stride):
    series = np.fromfile(file)
    starts = [(i + 1) * stride for i in range(questions)]
    one = min(ask(series, length, count, starts[:1])[0] for _ in range(3))
    many, answers = ask(series, length, count, starts)
    print(one, many, *answers[0])


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
