# cython: boundscheck = False, wraparound = False
"""Word classes by the exchange algorithm (Kneser and Ney 1993).

Each word in turn goes to the class under which a bigram model of the classes makes the text likeliest.
"""

import numpy as np
from scipy.sparse import vstack

from cpython.exc cimport PyErr_CheckSignals


def exchange(following, preceding, Py_ssize_t size, int passes):
    """The class of each word. The two CSR matrices count its neighbours, and the commonest words come first."""
    cdef const int[::1] ends, others
    cdef const long[::1] counts
    cdef const long[::1] totals = np.asarray(following.sum(axis=1)).ravel(), loops = following.diagonal()
    cdef Py_ssize_t words = following.shape[0], word, side, at, other, own, best, kind, moves
    cdef Py_ssize_t[::1] classes = np.minimum(np.arange(words), size - 1)
    # joint[0, a, b] counts class a before class b, and joint[1, b, a] the same.
    cdef long[:, :, ::1] joint = np.zeros((2, size, size), np.int64)
    cdef long[:, ::1] near = np.zeros((2, size), np.int64)
    cdef long[::1] sizes = np.bincount(classes, totals, size).astype(np.int64)
    cdef double[::1] gains = np.zeros(size)
    cdef long count, sign, inner
    numbers = np.arange(following.sum() + 1)
    cdef const double[::1] entropy = numbers * np.log(np.maximum(numbers, 1))
    bigrams = following.tocoo()
    np.add.at(np.asarray(joint[0]), (np.take(classes, bigrams.row), np.take(classes, bigrams.col)), bigrams.data)
    np.asarray(joint[1])[:] = np.asarray(joint[0]).T
    # One matrix, so that the loop below needs no Python: row 2 w has the words after w, and the next those before it.
    both = vstack([following, preceding]).tocsr()[np.arange(2 * words).reshape(2, -1).T.ravel()]
    ends, others, counts = both.indptr, both.indices, both.data
    for _ in range(passes):
        moves = 0
        for word in range(words):
            PyErr_CheckSignals()
            near[:, :] = 0
            for side in range(2):
                for at in range(ends[2 * word + side], ends[2 * word + side + 1]):
                    near[side, classes[others[at]]] += counts[at] if others[at] != word else 0
            own = best = classes[word]
            for sign in range(-1, 2, 2):  # out of its class, then into the best
                sizes[best] += sign * totals[word]
                for side in range(2):
                    joint[side, best, best] += sign * loops[word]
                    for other in range(size):
                        if near[side, other]:
                            joint[side, best, other] += sign * near[side, other]
                            joint[1 - side, other, best] += sign * near[side, other]
                if sign > 0:
                    break
                for kind in range(size):
                    inner = joint[0, kind, kind]
                    gains[kind] = 2 * (entropy[sizes[kind]] - entropy[sizes[kind] + totals[word]]) + entropy[inner]
                    gains[kind] += entropy[inner + near[0, kind] + near[1, kind] + loops[word]]
                    gains[kind] -= entropy[inner + near[0, kind]] + entropy[inner + near[1, kind]]
                for side in range(2):
                    for other in range(size):
                        count = near[side, other]
                        for kind in range(size if count else 0):
                            inner = joint[1 - side, other, kind]
                            gains[kind] += entropy[inner + count] - entropy[inner]
                for kind in range(size):
                    if gains[kind] > gains[best] + 1e-6:
                        best = kind
            classes[word], moves = best, moves + (best != own)
        if moves < words // 100:
            break
    return np.asarray(classes)
