# cython: boundscheck = False, wraparound = False, cdivision = True
"""The joint model's hidden layer in training. A choice is taken forwards and back at once, so no layer is stored."""

import numpy as np

from libc.math cimport exp


cdef inline void _hidden(const double[:, ::1] parts, const Py_ssize_t[:, ::1] choices, Py_ssize_t choice, double* out) noexcept:
    cdef Py_ssize_t part, at, width = parts.shape[1]
    cdef const double* row
    for at in range(width):
        out[at] = 0
    for part in range(choices.shape[1]):
        row = &parts[choices[choice, part], 0]
        for at in range(width):
            out[at] += row[at]
    for at in range(width):
        out[at] = max(out[at], 0.0)


def forward(const double[:, ::1] parts, const Py_ssize_t[:, ::1] choices):
    """The hidden layer of each choice, which names the rows of `parts` that it adds up."""
    cdef double[:, ::1] layers = np.empty((choices.shape[0], parts.shape[1]))
    cdef Py_ssize_t choice
    for choice in range(choices.shape[0]):
        _hidden(parts, choices, choice, &layers[choice, 0])
    return np.asarray(layers)


def backward(
    const double[:, ::1] parts,
    const Py_ssize_t[:, ::1] choices,
    const float[::1] priors,
    const double[::1] scorer,
    const Py_ssize_t[::1] right,
    const double[:, ::1] by_right,
):
    """The gradients of `parts` and of the jumps' `scorer`. `by_right` has the words' gradient for each `right` choice."""
    cdef Py_ssize_t width = parts.shape[1], token = 0, choice, part, at
    cdef double[:, ::1] by_parts = np.zeros((parts.shape[0], width)), own = np.zeros((4, width))
    cdef double* hidden = &own[0, 0]
    cdef double* by_hidden = &own[1, 0]
    cdef double* by_scorer = &own[2, 0]
    cdef const double* by_word
    cdef double* row
    cdef double[4] sums
    cdef double score, by_jump, passed
    for choice in range(choices.shape[0]):
        _hidden(parts, choices, choice, hidden)
        sums = [priors[choice], 0, 0, 0]
        for at in range(width // 4):
            for part in range(4):  # The compiler may add these at once.
                sums[part] += hidden[4 * at + part] * scorer[4 * at + part]
        score = sums[0] + sums[1] + (sums[2] + sums[3])
        by_jump, by_word = 1 / (1 + exp(-score)), &own[3, 0]  # A wrong choice says no word.
        if token < right.shape[0] and right[token] == choice:
            by_jump, by_word, token = by_jump - 1, &by_right[token, 0], token + 1
        for at in range(width):
            by_scorer[at] += by_jump * hidden[at]
        for at in range(width):
            passed = by_jump * scorer[at] + by_word[at]
            by_hidden[at] = passed if hidden[at] > 0 else 0.0
        for part in range(choices.shape[1]):
            row = &by_parts[choices[choice, part], 0]
            for at in range(width):
                row[at] += by_hidden[at]
    return np.asarray(by_parts), np.asarray(own[2:3])
