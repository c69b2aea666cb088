# distutils: language = c++
"""The counts of BLEU and chrF for many candidates of one line, a hundred times as fast as sacrebleu makes them."""

from libc.stdint cimport uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector


cdef class Overlap:
    """The n-grams of some references, in a tree. Their symbols are numbers: those of words, or of letters."""

    cdef unordered_map[uint64_t, int] _children
    cdef vector[int] _most  # by node: how often a reference has that n-gram
    cdef int _order

    def __init__(self, references, int order):
        cdef vector[unsigned int] symbols
        cdef vector[int] counts
        cdef uint64_t node, key
        cdef size_t start, at
        self._order, self._most = order, [0]
        for symbols in references:
            counts.assign(self._most.size(), 0)
            for start in range(symbols.size()):
                node = 0
                for at in range(start, min(start + order, symbols.size())):
                    key = node << 32 | symbols[at]
                    if not self._children.count(key):
                        self._children[key] = self._most.size()
                        self._most.push_back(0)
                        counts.push_back(0)
                    node = self._children[key]
                    counts[node] += 1
                    self._most[node] = max(self._most[node], counts[node])

    def matches(self, text):
        """For each length, how many n-grams of a list of numbers, or of a string, the references have."""
        cdef vector[unsigned int] symbols
        cdef vector[int] left = self._most, found = vector[int](self._order)
        cdef uint64_t node
        cdef size_t start, at
        if isinstance(text, str):
            for letter in <str>text:
                symbols.push_back(ord(letter))
        else:
            symbols = text
        for start in range(symbols.size()):
            node = 0
            for at in range(start, min(start + self._order, symbols.size())):
                child = self._children.find(node << 32 | symbols[at])
                if child == self._children.end():
                    break
                node = self._children[node << 32 | symbols[at]]
                left[node] -= 1
                found[at - start] += left[node] >= 0
        return found
