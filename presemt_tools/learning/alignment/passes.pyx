# cython: boundscheck = False, wraparound = False, cdivision = True
"""The inner loops of hmm.py, over the cells of all sentence pairs."""

import numpy as np

from cpython.exc cimport PyErr_CheckSignals

cdef enum:
    _REACH = 8  # The longest jump stands for all that are longer.

JUMPS = 2 * _REACH + 1


def count(const float[::1] links, const int[::1] kinds, tokens, tags, Py_ssize_t size):
    """Sums of the links: by pair of types, by source token, by target token, and by the pair of their `tags`."""
    cdef const int[::1] rows = tokens[0], columns = tokens[1]
    cdef const Py_ssize_t[::1] row_tags = tags[0], column_tags = tags[1]
    cdef float[::1] by_kind = np.zeros(np.max(kinds) + 1, np.float32)
    cdef double[::1] by_row = np.zeros(len(row_tags)), by_column = np.zeros(len(column_tags))
    cdef double[:, ::1] by_tags = np.zeros((size, size))
    cdef Py_ssize_t cell
    for cell in range(len(links)):
        if links[cell] > 1e-6:
            by_kind[kinds[cell]] += links[cell]
            by_row[rows[cell]] += links[cell]
            by_column[columns[cell]] += links[cell]
            by_tags[row_tags[rows[cell]], column_tags[columns[cell]]] += links[cell]
    return [np.asarray(by_kind), np.asarray(by_row), np.asarray(by_column), np.asarray(by_tags)]


def emit(
    const float[::1] evidence, tokens, tags, const double[:, ::1] by_tags, const double[::1] within_tag, const double[::1] scales
):
    """The probability of each cell's emitted word. Of `tokens` and `tags`, the given side's come first."""
    cdef const int[::1] given = tokens[0], emitted = tokens[1]
    cdef const Py_ssize_t[::1] given_tags = tags[0], emitted_tags = tags[1]
    cdef float[::1] linked = np.empty(len(evidence), np.float32)
    cdef Py_ssize_t cell, word, other
    for cell in range(len(evidence)):
        word, other = given[cell], emitted[cell]
        linked[cell] = (evidence[cell] + by_tags[given_tags[word], emitted_tags[other]] * within_tag[other]) * scales[word]
    return np.asarray(linked)


cdef void _moved(const double* chances, double* out, Py_ssize_t size, const double* jumps, int sign) noexcept:
    """out[b] is the sum over a of chances[a] and the odds of the jump from a to b or, with `sign` -1, from b to a."""
    cdef Py_ssize_t b, jump
    cdef double far = 0, odds
    for b in range(size):
        far += chances[b - _REACH] if b >= _REACH else 0
        out[b] = far * jumps[_REACH + sign * _REACH]
    for jump in range(1 - _REACH, _REACH):
        odds = jumps[_REACH + sign * jump]
        for b in range(max(jump, 0), size + min(jump, 0)):
            out[b] += odds * chances[b - jump]
    far = 0
    for b in range(size - _REACH - 1, -1, -1):
        far += chances[b + _REACH]
        out[b] += far * jumps[_REACH - sign * _REACH]


def forward_backward(
    const float[::1] linked,
    const double[::1] unlinked,
    const Py_ssize_t[::1] rows,
    const Py_ssize_t[::1] columns,
    bint emits_rows,
    const double[::1] odds,
):
    """The posterior of each cell, and how often each jump is expected.

    The pairs' tables lie one after another, row by row. `linked` has the probability of each cell's emitted word from
    its given word, and `unlinked` that of each emitted word from none. The state is the last given word that emitted;
    state 0 stands before the sentence.
    """
    cdef Py_ssize_t widest = max(np.max(rows), np.max(columns)) + 1, cell = 0, word = 0
    cdef Py_ssize_t pair, size, length, given_step, emitted_step, at, a, b
    cdef float[::1] posteriors = np.zeros(len(linked), np.float32)
    cdef double[::1] taken = np.zeros(JUMPS), jumps = np.zeros(JUMPS)
    cdef double[:, ::1] before = np.zeros((widest, widest)), arrived = np.zeros((widest, widest))
    cdef double[::1] scales, leaving, after, onward, ways, moved
    cdef double total, alone, far_back, far_on
    scales, leaving, after, onward, ways, moved = np.zeros((6, widest))
    for pair in range(len(rows)):
        PyErr_CheckSignals()
        size = 1 + (columns[pair] if emits_rows else rows[pair])
        length = rows[pair] if emits_rows else columns[pair]
        given_step = 1 if emits_rows else columns[pair]
        emitted_step = columns[pair] if emits_rows else 1
        jumps[:] = odds
        jumps[0] /= max((size - _REACH) / 2.0, 1.0)
        jumps[2 * _REACH] /= max((size - _REACH) / 2.0, 1.0)
        for a in range(size):
            ways[a], before[0, a], after[a] = a > 0, a == 0, 1
        _moved(&ways[0], &leaving[0], size, &jumps[0], -1)
        for at in range(length):
            for a in range(size):
                ways[a] = before[at, a] / leaving[a]
            _moved(&ways[0], &moved[0], size, &jumps[0], 1)
            total = 0
            for a in range(size):
                arrived[at, a] = moved[a] * linked[cell + (a - 1) * given_step + at * emitted_step] if a else 0
                before[at + 1, a] = before[at, a] * unlinked[word + at] + arrived[at, a]
                total += before[at + 1, a]
            scales[at] = total
            for a in range(size):
                before[at + 1, a] /= total
        for at in range(length - 1, -1, -1):
            total, alone, onward[0] = 0, unlinked[word + at], 0
            for a in range(size):
                after[a] /= scales[at]
                ways[a] = before[at, a] / leaving[a]
                total += ways[a]
            for a in range(1, size):
                posteriors[cell + (a - 1) * given_step + at * emitted_step] = arrived[at, a] * after[a]
                onward[a] = after[a] * linked[cell + (a - 1) * given_step + at * emitted_step]
            far_on, far_back = 0, total
            for a in range(min(_REACH, size)):
                far_back -= ways[a]
            for b in range(1, size):
                far_on += ways[b - _REACH] if b >= _REACH else 0
                far_back -= ways[b + _REACH - 1] if b + _REACH <= size else 0
                if arrived[at, b] * after[b] > 1e-4:
                    taken[2 * _REACH] += far_on * jumps[2 * _REACH] * onward[b]
                    taken[0] += max(far_back, 0) * jumps[0] * onward[b]
                    for a in range(max(b - _REACH + 1, 0), min(b + _REACH, size)):
                        taken[_REACH + b - a] += ways[a] * jumps[_REACH + b - a] * onward[b]
            _moved(&onward[0], &moved[0], size, &jumps[0], -1)
            for a in range(size):
                after[a] = moved[a] / leaving[a] + after[a] * alone
        cell, word = cell + rows[pair] * columns[pair], word + length
    return np.asarray(posteriors), np.asarray(taken)
