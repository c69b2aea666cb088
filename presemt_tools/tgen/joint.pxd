cimport cython
from libcpp.pair cimport pair
from libcpp.set cimport set
from libcpp.vector cimport vector


cdef struct Past:
    int words[3]  # the last first
    int place, furthest  # of the source words that the last and any came from, counted from 1
    int jump  # the last that was not 0
    int number_end  # as a Span has it


cdef struct JointFeatures:
    double word, jump, joined_numbers, polarity


cdef struct Step:
    int word, place


cdef struct Span:
    int steps, steps_end
    int number_start, number_end  # 0 with no number at that end; else that end of a single source word, or -1
    double estimate


cdef struct Context:
    Past past
    int place
    float jump  # its log probability


@cython.final
cdef class JointScorer:
    cdef object _model
    cdef dict _numbers, _cues
    cdef JointFeatures _weights
    cdef const float[::1] _source, _jumps, _jump_score, _prior
    cdef int _places  # the start and each source word
    cdef size_t _width
    cdef vector[float] _targets, _hidden
    cdef vector[char] _is_number
    cdef vector[int] _cue  # of each word, its number in the negations, or -1
    cdef set[pair[int, int]] _negations
    cdef bint _is_negated
    cdef vector[Context] _contexts
    cdef vector[Step] _steps
    cdef vector[Span] spans
    cdef int number(self, str text) except -1
    cdef int place(self, const vector[int]& words, int start, int end) except -1
    cdef size_t _context(self, const Past* past, int place) noexcept
    cdef inline int _row(self, int jump) noexcept
    cdef inline const float* _jump(self, int jump, int part) noexcept
    cdef inline const float* _target(self, int word, int part) noexcept
    cdef double _score(self, const Past* past, Step step, JointFeatures* features) noexcept
    cdef double say(self, Past* past, int span, JointFeatures* features) noexcept
