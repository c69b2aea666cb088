cimport cython
from libc.stdint cimport uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from presemt_tools.core.lm.automaton cimport Automaton
from presemt_tools.tgen.joint cimport JointScorer


cdef struct Token:
    unsigned int in_corpus, in_sentences  # its numbers in the models of words
    unsigned int in_classes  # that of its class
    float alone  # its log probability with no context in the sentences' model
    bint is_shown  # in the sentence pairs
    bint is_rare_word, is_rare_name


cdef struct State:
    int corpus, sentences, classes, pieces
    int fragment  # the number of the text of a word that is not finished


cdef struct Features:
    double surface, share, unseen_word, unseen_name, context, shown_words, classes, pieces


@cython.final
cdef class Text:
    cdef vector[Token] tokens
    cdef vector[unsigned int] pieces
    cdef vector[int] words  # as the joint model numbers them
    cdef size_t first_word
    cdef str head, tail


@cython.final
cdef class SurfaceModels:
    cdef Automaton _corpus, _sentences, _classes, _pieces
    cdef readonly JointScorer joint
    cdef object _class_of, _cut
    cdef Features _weights
    cdef double _share, _unshown
    cdef Token _end
    cdef list _fragments
    cdef dict _numbers, _known
    cdef unordered_map[uint64_t, vector[Token]] _finished
    cdef Token _token(self, str text) except *
    cdef int _add_tokens(self, str word, vector[Token]& tokens) except -1
    cdef int _number(self, str fragment) except -1
    cdef State start(self) except *
    cdef double _move(self, State* state, const Token* token, Features* features) except? -1
    cdef double _finish_word(self, State* state, str head, Features* features) except? -1
    cdef double say(self, State* state, Text text, Features* features) except? -1
    cdef double end(self, State* state, Features* features) except? -1
    cdef double estimate(self, Text text) except? -1
