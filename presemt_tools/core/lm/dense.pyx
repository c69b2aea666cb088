# cython: boundscheck = False, wraparound = False, cdivision = True
"""The joint model's arithmetic, on arrays of floats. BLAS would round by the processor, and NumPy slow every start."""

from cpython.array cimport array, clone
from libc.math cimport exp

cdef array _FLOATS = array("f")


def total(vectors, Py_ssize_t width):
    cdef array out = clone(_FLOATS, width, True), vector
    cdef Py_ssize_t at
    for vector in vectors:
        for at in range(min(len(vector), width)):
            out.data.as_floats[at] += vector.data.as_floats[at]
    return out


def product(array values not None, Py_ssize_t stride, array matrix not None, Py_ssize_t width):
    """A row for each run of the values that is as long as the matrix is high. A run starts every `stride` values."""
    cdef Py_ssize_t height = len(matrix) // width, rows = (len(values) - height + stride) // stride, row, at, column
    cdef array out = clone(_FLOATS, rows * width, True)
    cdef float* sums
    cdef const float* weights
    cdef float value
    for row in range(rows):
        sums = out.data.as_floats + row * width
        for at in range(height):
            value, weights = values.data.as_floats[row * stride + at], matrix.data.as_floats + at * width
            for column in range(width):
                sums[column] += value * weights[column]
    return out


def jump_odds(const float[::1] source, const float[::1] jumps, const float[::1] scorer, const float[::1] priors):
    """For each row of `source`, the odds of each jump from there, whose row in `jumps` joins the hidden layer."""
    cdef Py_ssize_t width = len(scorer), places = len(source) // (2 * width), reach = len(priors) // 2, last, jump, at
    cdef array layer = clone(_FLOATS, width, False)
    cdef float* hidden = layer.data.as_floats
    cdef const float* here
    cdef const float* before
    cdef const float* own
    found = []
    for last in range(places):
        found.append(row := [])
        for jump in range(len(priors)):
            here = &source[2 * width * min(max(last + jump - reach, 0), places - 1)]
            before, own = &source[2 * width * last + width], &jumps[jump * width]
            for at in range(width):
                hidden[at] = max(here[at] + before[at] + own[at], <float>0)
            row.append(exp(min(max(dot(hidden, &scorer[0], width) + priors[jump], -30), 30)))
    return found
