from libcpp.vector cimport vector

from presemt_tools.core.lm.automaton cimport Automaton


cdef struct Token:
    unsigned int in_corpus, in_sentences  # its numbers in the two models
    double alone  # its log probability with no context in the second
    bint is_shown  # in the sentence pairs
    bint is_rare_word, is_rare_name


cdef struct State:
    int corpus, sentences


cdef struct Features:
    double share, rare_words, rare_names, context, shown_words


cdef class SurfaceModels:
    cdef Automaton _corpus, _sentences
    cdef object _weights
    cdef double _share, _context, _unseen_word, _unseen_name, _shown_word, _unshown
    cdef Token token(self, str text) except *
    cdef State start_sentence(self) except *
    cdef double move(self, State* state, const Token* token, Features* features) except? -1
    cdef object slope(self, vector[Token]& tokens)
