# distutils: language = c++
"""The beam search through a lattice, on flat arrays. It leaves every hypothesis with the way that led to it.

Hypotheses at one node with the same state of the models, agreement group and mask are rivals. Only the cheapest goes
on, and all are known by the first of them, which is called their state.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY


from presemt_tools.tgen.lattice import CLOSES_FINITE, NO_GROUP

cdef int _BEAM = 6
cdef double _BEAM_WIDTH = 3.5
# The models charge a token at least about this, so a way that is too dear with it need not be scored.
cdef double _LEAST_SURPRISE = 0.3
cdef int _NONE = -1, _UNCONSTRAINED = 0, _NO_GROUP = NO_GROUP, _CLOSES_FINITE = CLOSES_FINITE


cdef class Masks:
    """Masks of agreement by number, since they may be wider than a C integer."""

    def __init__(self):
        self._masks, self._numbers = [-1], {-1: _UNCONSTRAINED}

    cdef int number(self, mask) except -1:
        if self._numbers.setdefault(mask, len(self._masks)) == len(self._masks):
            self._masks.append(mask)
        return self._numbers[mask]

    cdef int meet(self, int first, int second) except -2:
        """What both allow, if anything."""
        cdef uint64_t key = <uint64_t>first << 32 | second
        if not self._meets.count(key):
            both = self._masks[first] & self._masks[second]
            self._meets[key] = self.number(both) if both else _NONE
        return self._meets[key]


cdef class Spelling:
    """One way to write a reading: each word with its form, the tokens of those, and what they may agree with."""

    def __init__(self, tuple written, cost, list tokens, mask, bint is_finite, SurfaceModels models, Masks masks):
        self.written, self.cost, self._cost = written, cost, cost
        self._mask, self._is_finite = masks.number(mask), is_finite
        for text in tokens:
            self._tokens.push_back(models.token(text))


cdef class Beam:
    """`spell` gives the spellings of a reading's words. `clash` is the cost of a breach of agreement."""

    def __init__(self, lattice, SurfaceModels models, Masks masks, spell, clash, bint keeps_rivals):
        self._lattice, self._models, self._masks = lattice, models, masks
        self._spell, self._clash, self._keeps_rivals = spell, clash, keeps_rivals
        self._nodes.assign(lattice.nodes, Node(_NONE, _NONE, INFINITY, _NONE, _NONE))
        cdef Hypothesis start
        start.cost, start.state, start.clashes = 0.0, models.start_sentence(), 0
        start.group, start.mask, start.has_finite = _NO_GROUP, _UNCONSTRAINED, False
        start.before = start.edge = start.reading = start.spelling = _NONE
        self._add(&self._nodes[lattice.start], &start)

        cdef Spelling spelling
        cdef list options, spellings
        for number in range(len(lattice.edges)):
            PyErr_CheckSignals()
            edge = lattice.edges[number]
            if self._nodes.at(edge.source).beam == _NONE:
                self._prune(&self._nodes[edge.source])
            options = [spell(reading.words) for reading in edge.placed.unit.readings]
            for at in range(len(options)):
                reading, spellings = edge.placed.unit.readings[at], options[at]
                for choice in range(len(spellings)):
                    spelling = spellings[choice]
                    self._extend(number, at, choice, spelling, spelling._cost + reading.plain + <double>edge.cost)

    cdef int _prune(self, Node* node) except -1:
        """List the node's cheapest states in order."""
        cdef int state = node.first, at
        node.beam = self._beams.size()
        while state != _NONE:
            at = self._beams.size()
            self._beams.push_back(state)
            while at > node.beam and self.cost(self._all[state].best) < self.cost(self._all[self._beams[at - 1]].best):
                self._beams[at], at = self._beams[at - 1], at - 1
            self._beams[at] = state
            if <int>self._beams.size() > node.beam + _BEAM:
                self._beams.pop_back()
            state = self._all[state].following
        while <int>self._beams.size() > node.beam and self.cost(self._all[self._beams.back()].best) > node.limit:
            self._beams.pop_back()
        node.beam_end = self._beams.size()
        return 0

    cdef int _extend(self, int number, int reading, int choice, Spelling spelling, double cost) except -1:
        """Say one spelling of an edge after each hypothesis of its source's beam."""
        edge = self._lattice.edges[number]
        cdef Node* target = &self._nodes.at(edge.target)
        cdef Hypothesis new
        cdef Features unused = Features(0, 0, 0, 0, 0)
        cdef int at, both
        for at in range(self._nodes[edge.source].beam, self._nodes[edge.source].beam_end):
            new = self._all[self._all[self._beams[at]].best]
            new.cost += cost
            if new.cost + _LEAST_SURPRISE * spelling._tokens.size() > target.limit:
                break  # The beam is sorted.
            for token in range(spelling._tokens.size()):
                new.cost += self._models.move(&new.state, &spelling._tokens[token], &unused)
            if new.cost > target.limit:
                continue
            new.before, new.edge, new.reading, new.spelling, new.clashes = self._beams[at], number, reading, choice, 0
            if edge.group != _NO_GROUP:
                if edge.group != new.group:
                    new.group, new.mask, new.has_finite = edge.group, _UNCONSTRAINED, False
                both = self._masks.meet(new.mask, spelling._mask)
                new.clashes += (both == _NONE) + (spelling._is_finite and new.has_finite)
                new.mask = new.mask if both == _NONE else both
                new.has_finite = new.has_finite or spelling._is_finite
            if edge.closing:
                new.clashes += edge.closing == _CLOSES_FINITE and not new.has_finite
                new.group, new.mask, new.has_finite = _NO_GROUP, _UNCONSTRAINED, False
            for _ in range(new.clashes):
                new.cost += <double>self._clash
            self._add(target, &new)
        return 0

    cdef int _add(self, Node* node, Hypothesis* new) except -1:
        cdef int state = node.first, number = self._all.size()
        cdef Hypothesis* first = NULL
        while state != _NONE:
            first = &self._all[state]
            if (first.state.corpus == new.state.corpus and first.state.sentences == new.state.sentences) and (
                first.group == new.group and first.mask == new.mask and first.has_finite == new.has_finite
            ):
                break
            state = first.following
        node.limit = min(node.limit, new.cost + _BEAM_WIDTH)
        new.best, new.last_rival, new.rival, new.following = number, number, _NONE, _NONE
        if state == _NONE:
            if node.last != _NONE:
                self._all[node.last].following = number
            node.first, node.last = number if node.first == _NONE else node.first, number
        elif new.cost < self._all[first.best].cost or self._keeps_rivals:
            first.best = number if new.cost < self._all[first.best].cost else first.best
            self._all[first.last_rival].rival, first.last_rival = number, number
        else:
            return 0
        self._all.push_back(new[0])
        return 0

    cpdef list endings(self):
        """Each state that reaches the end, with what it costs to end the sentence there."""
        cdef int state = self._nodes[self._lattice.end].first
        cdef Token end = self._models.token("</s>")
        cdef Features unused = Features(0, 0, 0, 0, 0)
        cdef State last
        found = []
        while state != _NONE:
            last = self._all[state].state
            found.append((state, self._models.move(&last, &end, &unused)))
            state = self._all[state].following
        return found

    cpdef list rivals(self, Py_ssize_t state):
        """The ways to a state, each with how much dearer it is than the best."""
        cdef int best = self._all.at(state).best, way = state if self._keeps_rivals else best
        found = []
        while way != _NONE:
            found.append((way, self.cost(way) - self.cost(best)))
            way = self._all[way].rival if self._keeps_rivals else _NONE
        return found

    cpdef double cost(self, Py_ssize_t way):
        return self._all.at(way).cost

    cpdef Py_ssize_t before(self, Py_ssize_t way):
        """The state that a way comes from; negative at the start."""
        return self._all.at(way).before

    cpdef object edge(self, Py_ssize_t way):
        return self._lattice.edges[self._all.at(way).edge]

    cpdef Spelling spelling(self, Py_ssize_t way):
        reading = self.edge(way).placed.unit.readings[self._all[way].reading]
        return self._spell(reading.words)[self._all[way].spelling]

    cpdef object slope(self, list ways):
        """Nought; but with traced weights, its gradient is that of the cost of this whole path."""
        cdef vector[Token] tokens
        cost = 0.0
        for way in ways:
            edge, spelling = self.edge(way), self.spelling(way)
            cost += edge.cost + edge.placed.unit.readings[self._all[way].reading].cost + spelling.cost
            cost += self._clash * self._all[way].clashes
            tokens.insert(tokens.end(), spelling._tokens.begin(), spelling._tokens.end())
        tokens.push_back(self._models.token("</s>"))
        return cost - float(cost) + self._models.slope(tokens)
