# distutils: language = c++
"""The beam search: from a lattice to its cheapest paths, on flat arrays.

There is a stack of hypotheses for each number of covered source words. A hypothesis goes on from any word that the
lattice's jumps allow, through the edges that start there. Those that agree in all that the rest depends on are rivals:
only the cheapest goes on, and all are known by the first of them, which is called their state.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY, log
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcmp, memset
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.unordered_map cimport unordered_map
from libcpp.unordered_set cimport unordered_set
from libcpp.vector cimport vector

from presemt_tools.core.stream.model cimport Reading
from presemt_tools.tgen.joint cimport JointFeatures, JointScorer, Past
from presemt_tools.tgen.lattice cimport Edge, Lattice
from presemt_tools.tgen.models cimport Features, State, SurfaceModels, Text

from presemt_tools.tgen.lattice import CLOSES_FINITE, NO_GROUP

cdef enum:
    _NONE = -1
    _UNCONSTRAINED = 0
    _REACH = 10  # No edge starts further beyond the first word that is not covered,
    _WINDOW = 31  # and none ends further.
    _PATIENCE = 10  # Many paths say the same, so the search for others gives up after so many steps for each node.

cdef int _NO_GROUP = NO_GROUP, _CLOSES_FINITE = CLOSES_FINITE
cdef uint64_t _GOLDEN = 0x9E3779B97F4A7C15ULL


@cython.final
cdef class Masks:
    """Masks of agreement by number, since they may be wider than a C integer."""

    cdef list _masks
    cdef dict _numbers
    cdef unordered_map[uint64_t, int] _meets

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


@cython.final
cdef class Spelling:
    """One way to write a reading: each word with its form, the text of those, and what they may agree with."""

    cdef readonly object cost
    cdef readonly tuple written
    cdef Text _text
    cdef double _cost, _estimate
    cdef int _mask
    cdef bint _is_finite
    cdef vector[uint32_t] _letters

    def __init__(self, tuple written, cost, Text text, mask, bint is_finite, Masks masks):
        self.written, self.cost, self._cost, self._text = written, cost, cost, text
        self._mask, self._is_finite, self._estimate = masks.number(mask), is_finite, INFINITY
        for _, form in written:
            for letter in <str>form.text + " ":
                self._letters.push_back(ord(letter))


cdef struct Key:  # all that the rest of a path depends on
    State state
    Past past
    int gap  # the first word that is not covered
    uint32_t beyond  # a bit for each covered word, from that one on
    int last  # the end of the words that were said last
    int group, mask, has_finite  # what the next word of this group must agree with


cdef struct Hypothesis:
    Key key
    double cost, future
    int before, option, jump, clashes  # how it was reached
    int rival  # the next with the same key
    int best, last_rival  # in the first such: the cheapest and the last of them


cdef struct Option:
    int edge, reading, span  # The last is the joint model's.
    double cost, estimate  # without the models, and with their estimate


cdef struct Arc:
    int source, target, group, closing, options, options_end


cdef struct Jump:
    int word
    double cost


cdef struct Start:
    int state, jump
    double cost


cdef cppclass Stack:
    vector[pair[double, int]] states  # with the cost and future of the best of each
    vector[uint64_t] signatures
    double limit


cdef struct Suffix:  # the end of a path, as the search for several paths follows them backwards
    int hypothesis, following
    uint64_t text


@cython.final
cdef class Beam:
    """`spell` gives the spellings of a reading's words. `clash` is the cost of a breach of agreement.

    `limits` has a stack's size, the margin within which it keeps hypotheses, and the estimate of a word that is
    not finished.
    """

    cdef SurfaceModels _models
    cdef JointScorer _joint
    cdef Masks _masks
    cdef Lattice _lattice
    cdef list _spellings, _jump_costs, _choices
    cdef double _clash, _margin, _unfinished
    cdef bint _keeps_rivals, _is_monotone
    cdef int _words, _size
    cdef vector[Hypothesis] _all
    cdef vector[Stack] _stacks  # by node
    cdef vector[Arc] _arcs
    cdef vector[Option] _options
    cdef vector[int] _first_arc, _first_jump, _wall
    cdef vector[Jump] _jumps
    cdef vector[double] _inside, _tail, _return
    cdef vector[pair[double, int]] _endings

    def __init__(self, lattice, SurfaceModels models, Masks masks, spell, double clash, limits, bint keeps_rivals):
        self._lattice, self._models, self._masks, self._clash = lattice, models, masks, clash
        self._size, self._margin, self._unfinished = limits
        self._keeps_rivals, self._words, self._joint = keeps_rivals, lattice.words, models.joint
        cdef Hypothesis start
        cdef int node, covered
        memset(&start, 0, sizeof(start))
        start.key.state, start.key.group = models.start(), _NO_GROUP
        start.before = start.option = start.jump = _NONE
        self._read_edges(spell)
        self._read_jumps()
        self._estimate_futures()
        self._all.reserve(self._size * self._arcs.size())
        self._stacks.resize(lattice.nodes)
        for node in range(lattice.nodes):
            self._stacks[node].limit = INFINITY
        self._add(0, &start)
        for covered in range(self._words):
            PyErr_CheckSignals()
            self._expand(covered)
        self._end()

    cdef int _read_edges(self, spell) except -1:
        """Each edge's options are sorted by their estimates."""
        cdef Spelling spelling
        cdef Edge edge
        cdef Reading reading
        cdef vector[Option] own
        cdef vector[pair[double, int]] order
        cdef double cost, estimate
        cdef int number, at, span = _NONE
        self._spellings, self._first_arc = [], self._lattice.first_edges
        for number, edge in enumerate(self._lattice.edges):
            own.clear()
            order.clear()
            spellings = []
            for at, reading in enumerate(edge.placed.unit.readings):
                cost = reading.plain + <double>edge.cost
                for spelling in <list>spell(reading.words):
                    if spelling._estimate == INFINITY:
                        spelling._estimate = self._models.estimate(spelling._text) + spelling._cost
                        spelling._estimate += self._unfinished * bool(spelling._text.tail)
                    estimate = cost + spelling._estimate
                    if self._joint is not None:
                        span = self._joint.place(spelling._text.words, edge.source, edge.target)
                        estimate += self._joint.spans[span].estimate
                    order.push_back(pair[double, int](estimate, own.size()))
                    own.push_back(Option(number, at, span, cost + spelling._cost, estimate))
                    spellings.append(spelling)
            sort(order.begin(), order.end())
            at = self._options.size()
            self._arcs.push_back(Arc(edge.source, edge.target, edge.group, edge.closing, at, at + own.size()))
            for at in range(<int>order.size()):
                self._options.push_back(own[order[at].second])
                self._spellings.append(spellings[order[at].second])
        self._choices = [None] * len(self._spellings)
        return 0

    cdef int _read_jumps(self) except -1:
        cdef int last, word
        self._jump_costs, self._wall = [], self._lattice.walls
        self._return.assign(self._words + 1, INFINITY)
        self._is_monotone = not self._lattice.jumps
        for last in range(self._words + 1):
            self._first_jump.push_back(self._jumps.size())
            for word, cost in self._lattice.jumps.get(last, ()):
                self._jumps.push_back(Jump(word, cost))
                self._jump_costs.append(cost)
                if word < last:
                    self._return[word] = min(self._return[word], <double>cost)
        self._first_jump.push_back(self._jumps.size())
        return 0

    cdef int _estimate_futures(self) except -1:
        """The least estimate for each short stretch of words, and for all from each word on."""
        cdef vector[double] reach = vector[double](self._lattice.nodes, INFINITY)
        cdef int start, number, rest
        cdef double cost
        cdef Arc* arc
        self._tail.assign(self._words + 1, INFINITY)
        self._tail[self._words] = 0
        self._inside.assign(0 if self._is_monotone else (self._words + 1) * (_WINDOW + 1), INFINITY)
        for start in range(self._words, -1, -1):
            if not self._is_monotone:
                self._inside[start * (_WINDOW + 1)] = 0
            for number in range(self._first_arc[start], self._first_arc[min(start + 1, self._words)]):
                arc = &self._arcs[number]
                cost = (0 if arc.source == start else reach[arc.source]) + self._options[arc.options].estimate
                if arc.target > self._words:
                    reach[arc.target] = min(reach[arc.target], cost)
                    continue
                self._tail[start] = min(self._tail[start], cost + self._tail[arc.target])
                for rest in range(0 if self._is_monotone else _WINDOW + 1 - (arc.target - start)):
                    self._inside[start * _WINDOW + arc.target + rest] = min(
                        self._inside[start * _WINDOW + arc.target + rest],
                        cost + self._inside[arc.target * (_WINDOW + 1) + rest],
                    )
        return 0

    cdef double _cover(self, Key* key, int start, int end) noexcept:
        """Mark these words as said, and estimate the rest. That is infinite if they cannot be said now."""
        cdef uint32_t bits
        cdef double future = 0
        cdef int at, size
        key.last = end
        if not key.beyond and start == key.gap:
            key.gap = end
            return self._tail[end]
        if end - key.gap > _WINDOW:
            return INFINITY
        bits = ((1U << (end - start)) - 1) << (start - key.gap)
        if bits & key.beyond:
            return INFINITY
        key.beyond |= bits
        while key.beyond & 1:
            key.gap, key.beyond = key.gap + 1, key.beyond >> 1
        at, bits = key.gap, key.beyond
        while bits:
            size = 0
            while not bits & 1:
                size, bits = size + 1, bits >> 1
            future += self._inside[at * (_WINDOW + 1) + size]
            at, bits = at + size + 1, bits >> 1
        return future + self._tail[at] + (self._return[key.gap] if key.beyond and end != key.gap else 0)

    cdef void _prune(self, int node, size_t size) noexcept:
        """Leave its best states, in order."""
        cdef Stack* stack = &self._stacks[node]
        cdef size_t at
        sort(stack.states.begin(), stack.states.end())
        while stack.states.size() > size or (stack.states.size() and stack.states.back().first > stack.limit):
            stack.states.pop_back()
        if stack.states.size() == size:
            stack.limit = stack.states.back().first
        stack.signatures.resize(stack.states.size())
        for at in range(stack.states.size()):
            stack.signatures[at] = _signature(&self._all[stack.states[at].second].key)

    cdef int _expand(self, int covered) except -1:
        """Each hypothesis of this stack goes on from every word that it may."""
        cdef vector[vector[Start]] starts = vector[vector[Start]](2 * _WINDOW + 1)  # by word, around `covered`
        cdef Hypothesis* own
        cdef int state, number, word, at
        cdef double dearest
        cdef bint has_gap
        self._prune(covered, self._size)
        for at in range(<int>self._stacks[covered].states.size()):
            state = self._stacks[covered].states[at].second
            own = &self._all[self._all[state].best]
            dearest, has_gap = 0, own.key.last < own.key.gap
            if has_gap:  # It has gone back and filled a gap, and now passes over what it has said.
                starts[own.key.gap - covered + _WINDOW].push_back(Start(state, _NONE, 0))
            for number in range(self._first_jump[own.key.last], self._first_jump[own.key.last + 1]):
                word, dearest = self._jumps[number].word, max(dearest, 2 * self._jumps[number].cost)
                if own.key.gap <= word < min(own.key.gap + _REACH, self._wall[own.key.gap]):
                    if not (own.key.beyond >> (word - own.key.gap) & 1 or has_gap and word == own.key.gap):
                        starts[word - covered + _WINDOW].push_back(Start(state, number, self._jumps[number].cost))
                        has_gap = has_gap or word == own.key.gap
            if not has_gap:  # No hypothesis is left without a way on.
                starts[own.key.gap - covered + _WINDOW].push_back(Start(state, _NONE, dearest * (own.key.beyond != 0)))
        for at in range(<int>starts.size()):
            if starts[at].size():
                self._expand_word(covered, at + covered - _WINDOW, starts[at])
        self._clear(covered)
        return 0

    cdef int _expand_word(self, int covered, int word, vector[Start]& starts) except -1:
        cdef vector[Start] inner
        cdef Arc* arc
        cdef int number, at
        for number in range(self._first_arc[word], self._first_arc[word + 1]):
            arc = &self._arcs[number]
            if arc.source == word:
                self._follow(covered, word, arc, starts)
                continue
            self._prune(arc.source, self._size)
            inner.clear()
            for at in range(<int>self._stacks[arc.source].states.size()):
                inner.push_back(Start(self._stacks[arc.source].states[at].second, _NONE, 0))
            self._follow(covered, word, arc, inner)
        for number in range(self._first_arc[word], self._first_arc[word + 1]):
            if self._arcs[number].target > self._words:
                self._clear(self._arcs[number].target)
        return 0

    cdef void _clear(self, int node) noexcept:
        cdef Stack empty
        self._stacks[node].states.swap(empty.states)
        self._stacks[node].signatures.swap(empty.signatures)
        self._stacks[node].limit = INFINITY

    cdef int _follow(self, int covered, int word, Arc* arc, vector[Start]& starts) except -1:
        """Say the options of one edge after each of these hypotheses, as far as their estimates fit the stack."""
        cdef bint is_last = arc.target <= self._words
        cdef int node = covered + arc.target - word if is_last else arc.target, at, number
        cdef Features unused = Features(0, 0, 0, 0, 0, 0, 0, 0)
        cdef JointFeatures unused_joint = JointFeatures(0, 0, 0, 0)
        cdef Hypothesis base, new
        cdef Spelling spelling
        cdef double credit, rest
        for at in range(<int>starts.size() if not is_last or node <= self._words else 0):
            base = self._all[self._all[starts[at].state].best]
            credit = self._unfinished * (base.key.state.fragment != 0)
            base.future = self._cover(&base.key, word, arc.target) if is_last else base.future - credit
            base.cost, base.before, base.jump = base.cost + starts[at].cost, starts[at].state, starts[at].jump
            for number in range(arc.options, arc.options_end if base.future != INFINITY else 0):
                if base.cost + base.future + self._options[number].estimate > self._stacks[node].limit:
                    break
                new, spelling = base, self._spellings[number]
                new.option = number
                if self._joint is not None:  # It is quicker than the other models, and may spare asking them.
                    new.cost += self._joint.say(&new.key.past, self._options[number].span, &unused_joint)
                    rest = self._options[number].estimate - self._joint.spans[self._options[number].span].estimate
                    if new.cost + new.future + rest > self._stacks[node].limit:
                        continue
                new.cost += self._options[number].cost + self._models.say(&new.key.state, spelling._text, &unused)
                new.future += self._unfinished * (new.key.state.fragment != 0)
                if new.cost + new.future <= self._stacks[node].limit:
                    self._agree(&new, arc, spelling)
                    self._add(node, &new)
        return 0

    cdef int _agree(self, Hypothesis* new, Arc* arc, Spelling spelling) except -1:
        cdef Key* key = &new.key
        cdef int both
        new.clashes = 0
        if arc.group != _NO_GROUP:
            if arc.group != key.group:
                key.group, key.mask, key.has_finite = arc.group, _UNCONSTRAINED, False
            both = self._masks.meet(key.mask, spelling._mask)
            new.clashes += (both == _NONE) + (spelling._is_finite and key.has_finite)
            key.mask = key.mask if both == _NONE else both
            key.has_finite = key.has_finite or spelling._is_finite
        if arc.closing:
            new.clashes += arc.closing == _CLOSES_FINITE and not key.has_finite
            key.group, key.mask, key.has_finite = _NO_GROUP, _UNCONSTRAINED, False
        new.cost += new.clashes * self._clash
        return 0

    cdef int _add(self, int node, Hypothesis* new) except -1:
        cdef Stack* stack = &self._stacks[node]
        cdef uint64_t signature = _signature(&new.key)
        cdef int number = self._all.size()
        cdef double score = new.cost + new.future
        cdef Hypothesis* first
        cdef size_t at
        stack.limit = min(stack.limit, score + self._margin)
        new.best, new.last_rival, new.rival = number, number, _NONE
        for at in range(stack.signatures.size()):
            if stack.signatures[at] != signature:
                continue
            first = &self._all[stack.states[at].second]
            if not memcmp(&first.key, &new.key, sizeof(Key)):
                if score < stack.states[at].first:
                    first.best, stack.states[at].first = number, score
                elif not self._keeps_rivals:
                    return 0
                self._all[first.last_rival].rival, first.last_rival = number, number
                self._all.push_back(new[0])
                return 0
        self._all.push_back(new[0])
        stack.states.push_back(pair[double, int](score, number))
        stack.signatures.push_back(signature)
        if <int>stack.states.size() > self._size + self._size // 2:
            self._prune(node, self._size)
        return 0

    cdef int _end(self) except -1:
        cdef Features unused = Features(0, 0, 0, 0, 0, 0, 0, 0)
        cdef Hypothesis last
        cdef int state
        cdef size_t at
        for at in range(self._stacks[self._words].states.size()):
            state = self._stacks[self._words].states[at].second
            last = self._all[self._all[state].best]
            self._endings.push_back(pair[double, int](last.cost + self._models.end(&last.key.state, &unused), state))
        sort(self._endings.begin(), self._endings.end())
        return 0

    def cheapest(self, size_t most):
        """The cheapest paths that differ in their text, each as its cost and its hypotheses. The search is backwards."""
        cdef priority_queue[pair[double, int]] queue
        cdef vector[Suffix] suffixes
        cdef unordered_set[uint64_t] met
        cdef Suffix own
        cdef Spelling spelling
        cdef double cost
        cdef uint64_t text = 0
        cdef int state, hypothesis, number = _NONE
        cdef size_t at, steps = _PATIENCE * most * (self._lattice.nodes + self._endings.size())
        found = []
        for at in range(self._endings.size()):
            self._push_rivals(queue, suffixes, self._endings[at].second, self._endings[at].first, _NONE, 0)
        while not queue.empty() and <size_t>len(found) < most and steps:
            cost, number, steps = -queue.top().first, queue.top().second, steps - 1
            queue.pop()
            own = suffixes[number]
            state, text = self._all[own.hypothesis].before, own.text
            if state == _NONE:
                path = []
                while own.following != _NONE:
                    own = suffixes[own.following]
                    path.append(own.hypothesis)
                found.append((cost, path))
                continue
            spelling = self._spellings[self._all[own.hypothesis].option]
            for at in range(spelling._letters.size(), 0, -1):
                text = _mixed(text, spelling._letters[at - 1])
            if met.insert(_mixed(text, state)).second:
                self._push_rivals(queue, suffixes, state, cost, number, text)
        return found

    cdef void _push_rivals(
        self, priority_queue[pair[double, int]]& queue, vector[Suffix]& suffixes, int state, double cost, int following,
        uint64_t text,
    ) noexcept:
        cdef int best = self._all[state].best, hypothesis = state if self._keeps_rivals else best
        while hypothesis != _NONE:
            queue.push(pair[double, int](-cost - (self._all[hypothesis].cost - self._all[best].cost), suffixes.size()))
            suffixes.push_back(Suffix(hypothesis, following, text))
            hypothesis = self._all[hypothesis].rival if self._keeps_rivals else _NONE

    def sampled(self, size_t most, double temperature):
        """Paths drawn at random, the cheaper the oftener. They differ more than the cheapest do."""
        cdef uint64_t seed = 1
        cdef double cost, lowest, drawn
        cdef int state, hypothesis, chosen
        cdef size_t at
        found = []
        for _ in range(most if self._endings.size() else 0):
            lowest, path = INFINITY, []
            for at in range(self._endings.size()):
                drawn = self._endings[at].first + temperature * _noise(&seed)
                if drawn < lowest:
                    lowest, cost, state = drawn, self._endings[at].first, self._endings[at].second
            while self._all[state].before != _NONE:
                lowest, hypothesis = INFINITY, state
                while hypothesis != _NONE:
                    drawn = self._all[hypothesis].cost + temperature * _noise(&seed)
                    if drawn < lowest:
                        lowest, chosen = drawn, hypothesis
                    hypothesis = self._all[hypothesis].rival
                path.append(chosen)
                cost += self._all[chosen].cost - self._all[self._all[state].best].cost
                state = self._all[chosen].before
            found.append((cost, path[::-1]))
        return found

    def choices(self, list path, make):
        """What `make(edge, reading, spelling)` gives for each step of a path. Paths share the results."""
        cdef int hypothesis, number
        found = []
        for hypothesis in path:
            number = self._all.at(hypothesis).option
            if self._choices[number] is None:
                edge = self._lattice.edges[self._options[number].edge]
                reading = edge.placed.unit.readings[self._options[number].reading]
                self._choices[number] = make(edge, reading, self._spellings[number])
            found.append(self._choices[number])
        return found

    def features(self, list path):
        """Of a path: the costs of its jumps, its breaches of agreement, and the values of the models' FEATURES."""
        cdef Features own = Features(0, 0, 0, 0, 0, 0, 0, 0)
        cdef JointFeatures joint = JointFeatures(0, 0, 0, 0)
        cdef State state = self._all[0].key.state
        cdef Past past = self._all[0].key.past
        cdef Spelling spelling
        cdef int hypothesis, clashes = 0
        jumps = []
        for hypothesis in path:
            spelling = self._spellings[self._all.at(hypothesis).option]
            self._models.say(&state, spelling._text, &own)
            if self._joint is not None:
                self._joint.say(&past, self._options[self._all[hypothesis].option].span, &joint)
            clashes += self._all[hypothesis].clashes
            if self._all[hypothesis].jump != _NONE:
                jumps.append(self._jump_costs[self._all[hypothesis].jump])
        self._models.end(&state, &own)
        return jumps, clashes, (
            own.surface, own.share, own.unseen_word, own.unseen_name, own.context, own.shown_words, own.classes,
            own.pieces, joint.word, joint.jump, joint.joined_numbers, joint.polarity,
        )


cdef inline uint64_t _mixed(uint64_t code, uint64_t value) noexcept:
    code = (code + value + 1) * _GOLDEN
    return code ^ code >> 32


cdef inline uint64_t _signature(const Key* key) noexcept:
    cdef uint64_t code = 0
    cdef size_t at
    for at in range(sizeof(Key) // sizeof(uint32_t)):
        code = (code + (<const uint32_t*>key)[at]) * _GOLDEN
    return code


cdef inline double _noise(uint64_t* seed) noexcept:
    """Minus a Gumbel variate: the least of costs with such noise is drawn by their softmax."""
    seed[0] = _mixed(seed[0], 0)
    return log(-log(((seed[0] >> 11) + 0.5) / 9007199254740992.0))
