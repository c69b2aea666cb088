# distutils: language = c++
"""From a context's features to the sum of their weights for each outcome. A feature is known by its 64-bit hash."""

cimport cython
from libc.math cimport exp, fabs, floor

from presemt_tools.core.classifier.features cimport FeatureSet
from presemt_tools.core.files.mapped cimport Field, code_fields, code_of, prefetch

# In a table, this feature marks the rows that count a group's outcomes.
COUNT = "(count)"
LARGEST = 1e12
cdef uint64_t _COUNT = _key_of(COUNT)
cdef double _LARGEST = LARGEST
# An outcome that is this many hundredths behind the best has no chance.
cdef double _HOPELESS = 600
cdef long _SILENT = -1
cdef uint64_t _FREE = 0


cdef inline uint64_t _key_of(str text) except 0:
    return <uint64_t>code_of(text) | 1


cdef inline uint64_t _joined(uint64_t first, uint64_t second) noexcept:
    first *= 0x9E3779B97F4A7C15ULL
    return (first ^ first >> 31 ^ second) | 1


@cython.final
cdef class Table:
    """A hash table in one flat array."""

    def __cinit__(self):
        self._slots.resize(16)

    cdef inline size_t _home(self, uint64_t key) noexcept:
        return (key * 0x9E3779B97F4A7C15ULL) >> 32 & (self._slots.size() - 1)

    cdef inline void expect(self, uint64_t key) noexcept:
        """Waiting for memory takes most of a look-up's time, and many can wait at once."""
        prefetch(&self._slots[self._home(key)])

    cdef inline Slot* find(self, uint64_t key) noexcept:
        """The slot with this key, or else a free one."""
        cdef size_t last = self._slots.size() - 1, at = self._home(key)
        while self._slots[at].key != key and self._slots[at].key != _FREE:
            at = (at + 1) & last
        return &self._slots[at]

    cdef int put(self, uint64_t key, long value) except -1:
        cdef vector[Slot] old
        cdef Slot* slot = self.find(key)
        self._size += slot.key == _FREE
        slot[0] = Slot(key, value)
        if 3 * self._size > 2 * self._slots.size():
            old.resize(2 * self._slots.size())
            old.swap(self._slots)
            for at in range(old.size()):
                if old[at].key != _FREE:
                    self.find(old[at].key)[0] = old[at]
        return 0


cdef class WeightTable:
    """The weight, in hundredths, that a feature gives to a group's outcome or to a class's part of an outcome."""

    def __cinit__(self):
        self._owners, self._features, self._weights = Table(), Table(), Table()

    def take(self, str row):
        """Add the weight in this row of a table: owner, feature, part and weight. False if it holds no such thing."""
        cdef Field[4] fields
        if code_fields(row, fields, 4) != 4:
            return False
        cdef uint64_t owner = fields[0].code | 1, feature = fields[1].code | 1
        cdef uint64_t key = _joined(_joined(owner, fields[2].code | 1), feature)
        self._features.expect(feature)
        self._weights.expect(key)
        cdef double weight
        try:
            weight = float(row[fields[3].start :])
        except ValueError:
            return False
        if feature == _COUNT or not fabs(weight) < _LARGEST:
            return False
        self._owners.put(owner, 0)
        self._features.put(feature, 0)
        self._weights.put(key, <long>floor(100 * weight + 0.5))
        return True

    def has_owner(self, str owner):
        return self._owners.find(_key_of(owner)).key != _FREE


cdef class Softmax:
    """Each feature has a row with a weight for each outcome, which is worked out when the feature first comes up.

    `parameters` has for each outcome the owners and parts whose weights count for it.
    """

    def __cinit__(self, WeightTable table not None, dict parameters):
        self._table, self._outcomes, self._rows = table, list(parameters), Table()
        for outcome, own in enumerate(parameters.values()):
            for owner, part in own:
                self._parameters.push_back(Slot(_joined(_key_of(owner), _key_of(part)), outcome))

    cdef long _add_row(self, uint64_t feature) except -2:
        cdef long start = _SILENT
        cdef Slot* weight
        if self._table._features.find(feature).key == _FREE:
            return _SILENT
        for at in range(self._parameters.size()):
            self._table._weights.expect(_joined(self._parameters[at].key, feature))
        for at in range(self._parameters.size()):
            weight = self._table._weights.find(_joined(self._parameters[at].key, feature))
            if weight.key != _FREE:
                if start == _SILENT:
                    start = self._weights.size()
                    self._weights.resize(start + len(self._outcomes))
                self._weights[start + self._parameters[at].value] += weight.value
        self._rows.put(feature, start)
        return start

    def likely(self, FeatureSet features not None):
        """The probability of each outcome that has any to speak of."""
        cdef long size = len(self._outcomes), start, at
        cdef Slot* row
        for at in range(features._size):
            self._rows.expect(features._codes[at] | 1)
            self._table._features.expect(features._codes[at] | 1)
        self._table._starts.clear()
        for at in range(features._size):
            row = self._rows.find(features._codes[at] | 1)
            start = self._add_row(features._codes[at] | 1) if row.key == _FREE else row.value
            if start != _SILENT:
                self._table._starts.push_back(start)
                prefetch(&self._weights[start])
        self._table._scores.assign(size, 0.0)
        cdef double* scores = self._table._scores.data()
        cdef const float* weights
        for start in self._table._starts:
            weights = &self._weights[start]
            for at in range(size):
                scores[at] += weights[at]
        cdef double best = self._table._scores.at(0), total = 0.0
        for at in range(size):
            best = max(best, scores[at])
        for at in range(size):
            scores[at] = exp((scores[at] - best) / 100) if best - scores[at] < _HOPELESS else 0.0
            total += scores[at]
        return {self._outcomes[at]: scores[at] / total for at in range(size) if scores[at]}
