"""Links between a word and the affix that it stands for in the other language, which an alignment of words misses.

with the cat  <->  mesawan        `with` is linked to `mesawan`, if names show that it answers to `-wan`

The word with the affix is aligned as its stem.
"""

import numpy as np
from scipy.sparse import csr_matrix, diags, dok_matrix

from presemt_tools.core.writing.names import NAME, NameForms, stem_of
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.phrase_pairs.bitext import Bitext


class Affixes:
    def __init__(self, bitext: Bitext, forms: NameForms) -> None:
        self._bitext, self._particles = bitext, list(forms.particles())
        self._known = [{key(word.text) for word in side.types} for side in (bitext.source, bitext.target)]

    def _without(self, side: int, pattern: str, text: str) -> str:
        """The key of what is left, if that is a known word or a name."""
        before, _, after = key(pattern).partition(NAME)
        own = key(text)
        stem = own.removeprefix(before).removesuffix(after)
        return stem if before + stem + after == own and (stem in self._known[side] or stem_of(text, pattern)) else ""

    def stem(self, side: int, text: str) -> str:
        """Empty for a word without such an affix."""
        stems = (self._without(side, pattern, text) for own, pattern, _ in self._particles if own == side)
        return next(filter(None, stems), "")

    def links(self, of_stems: csr_matrix) -> csr_matrix:
        """Of the words with an affix, by source and target token: those of their stems, and those to the particles.

        A sentence pair must have the particle as often as the affix.
        """
        source, target = self._bitext.source, self._bitext.target
        links = dok_matrix((len(source.words), len(target.words)), "float32")
        has_affix = [np.zeros(size, np.float32) for size in links.shape]
        for side, pattern, particle in self._particles:
            for pair, (said, written) in enumerate(zip(self._bitext.sources, self._bitext.targets, strict=True)):
                both = [word.text for word in said], [word.text for word in written]
                words = [at for at, text in enumerate(both[1 - side]) if key(text) == particle]
                hosts = [at for at, text in enumerate(both[side]) if words and self._without(side, pattern, text)]
                for places in zip(hosts, words, strict=True) if len(hosts) == len(words) else ():
                    first, second = places[::-1] if side else places
                    links[source.starts[pair] + first, target.starts[pair] + second] = 1
                    has_affix[side][(source, target)[side].starts[pair] + places[0]] = 1
        return links.tocsr().maximum(diags(has_affix[0]) @ of_stems).maximum(of_stems @ diags(has_affix[1]))
