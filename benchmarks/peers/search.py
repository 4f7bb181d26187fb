"""Times a peer's search for the nearest z-normalized windows, on one thread.

    search.py FILE faiss|fft WINDOW STEPS K

FILE holds doubles: a series, then STEPS forecasts. Prints the best seconds for the STEPS searches, and the start of the first
query's nearest window. Building the index is not timed. Neither peer computes a complexity factor or keeps neighbors apart.
"""
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

CHUNK = 20_000


def normalize(windows):
    return (windows - windows.mean(-1, keepdims=True)) / windows.std(-1, ddof=1, keepdims=True)


def flat_index(windows, _series, k):
    import faiss

    index = faiss.IndexFlatL2(windows.shape[1])
    for first in range(0, len(windows), CHUNK):
        index.add(normalize(windows[first:first + CHUNK]).astype(np.float32))
    return lambda query: index.search(query.astype(np.float32)[None], k)[1][0]


def squared_profile(series, length, deviations):
    """MASS (Mueen et al.), with the series' transform kept between queries. It is cut into overlapping pieces, which is faster."""
    count = len(deviations)
    size = 1 << max(10, (8 * length - 1).bit_length())
    hop = size - length + 1
    padded = np.zeros(-(-count // hop) * hop + length - 1)
    padded[:count + length - 1] = series[:count + length - 1]
    spectra = np.fft.rfft(sliding_window_view(padded, size)[::hop])
    scales = -2 / deviations

    def profile(query):
        dots = np.fft.irfft(spectra * np.fft.rfft(query[::-1], size), size)[:, length - 1:].ravel()[:count]
        return 2 * (length - 1) + dots * scales

    return profile


def distance_profile(windows, series, k):
    deviations = np.concatenate([windows[first:first + CHUNK].std(-1, ddof=1) for first in range(0, len(windows), CHUNK)])
    profile = squared_profile(series, windows.shape[1], deviations)

    def search(query):
        squared = profile(query)
        nearest = np.argpartition(squared, k)[:k]
        return nearest[np.argsort(squared[nearest])]

    return search


def main(file, method, window, steps, k):
    path = np.fromfile(file)
    n = len(path) - steps
    search = {"faiss": flat_index, "fft": distance_profile}[method](sliding_window_view(path[:n], window)[:n - 2 * window], path[:n], k)
    queries = normalize(sliding_window_view(path[n - window:-1], window))
    times = []
    while len(times) < 3 or sum(times) < 1.5:
        start = time.perf_counter()
        found = [search(query) for query in queries]
        times.append(time.perf_counter() - start)
    print(min(times), found[0][0])


if __name__ == "__main__":
    main(*sys.argv[1:3], *map(int, sys.argv[3:]))
