"""Times SciPy's k-d tree on a series' z-normalized windows, on one thread.

    tree.py FILE WINDOW K STEPS TIMED

FILE holds doubles. The tree is built on all windows but the last STEPS, and asked for the K nearest of each of the last TIMED in one call.
Prints the CPU seconds of the build, and of one search in the best of three such calls. Normalizing is not timed. The tree computes no
complexity factor, does not keep neighbors apart, and takes no new windows.
"""
import sys
import time

from search import normalize  # first, since it keeps NumPy to one thread

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.spatial import cKDTree


def timed(work):
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def main(file, window, k, steps, last):
    windows = normalize(sliding_window_view(np.fromfile(file), window))
    build, tree = timed(lambda: cKDTree(windows[:-steps]))
    print(build, min(timed(lambda: tree.query(windows[-last:], k=k))[0] for _ in range(3)) / last)


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
