# cython: boundscheck = False, wraparound = False
"""The inner loop of lexical.py, over the cells of every phrase pair."""

import numpy as np


def unexplained(const float[:, ::1] costs, const float[:, ::1] most, const float[:, ::1] shares, offsets, spans, int side):
    """For each span, sums over its tokens on one side: of each cost at the best word of the other side, times its share.

    `costs` has a row for each cell of the grid with these `offsets`; `most` and `shares` have one for each token.
    """
    cdef const Py_ssize_t[::1] rows = offsets, starts = spans[2 * side], sizes = spans[2 * side + 1]
    cdef const Py_ssize_t[::1] other_starts = spans[2 - 2 * side], other_sizes = spans[3 - 2 * side]
    cdef double[:, ::1] sums = np.zeros((len(starts), costs.shape[1]))
    cdef Py_ssize_t span, token, other, column
    cdef float least
    for span in range(len(starts)):
        for token in range(starts[span], starts[span] + sizes[span]):
            for column in range(costs.shape[1]):
                least = most[token, column]
                for other in range(other_starts[span], other_starts[span] + other_sizes[span]):
                    least = min(least, costs[rows[other] + token if side else rows[token] + other, column])
                sums[span, column] += least * shares[token, column]
    return np.asarray(sums)
