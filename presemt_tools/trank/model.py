"""A pretrained causal language model that scores the candidates of a sentence.

Two short cuts are tried when it loads: all candidates in one pass, as a tree, and 8-bit integers. Each is taken only if
it gives what the model's plain forward pass gives.
"""

import inspect
import math
import os
from collections.abc import Callable, Sequence

import torch

from presemt_tools.errors import PresemtError
from presemt_tools.trank.loading import first_line, load, not_causal
from presemt_tools.trank.quantising import quantise
from presemt_tools.trank.tree import ROOT, Tree

# A long sentence is read in windows of so many tokens, of which the first quarter is only context.
_WINDOW = 256
_MOST_LOGITS = 256
# What configurations call the longest text, and how far back some layers look, which a tree's own mask would overrule.
_LENGTHS = ("max_position_embeddings", "max_seq_len")
_REACHES = ("sliding_window", "window_size", "attention_chunk_size")
# The check reads two texts of these tokens that part after the first few.
_PROBE, _TRUNK = range(262, 742, 15), 4
# The root mean square of the error in the logits, as a share of their spread. In 8 bits, distilgpt2 has 0.22.
_EXACT, _NEAR = 1e-4, 0.3


class PretrainedModel:
    def __init__(self, name: str) -> None:
        self._model, self._tokeniser = load(name)
        config = self._model.config.get_text_config()
        holders = config, self._tokeniser
        marks = (getattr(each, key, None) for key in ("bos_token_id", "eos_token_id") for each in holders)
        if (start := next((mark for mark in marks if isinstance(mark, int)), None)) is None:
            raise not_causal(name)
        self._start = start
        self._longest: float = min(filter(None, (getattr(config, key, None) for key in _LENGTHS)), default=math.inf)
        self._window = int(min(_WINDOW, self._longest))
        self._can_choose_logits = "logits_to_keep" in inspect.signature(self._model.forward).parameters
        size = self._model.get_input_embeddings().num_embeddings
        first = [token % size for token in _PROBE][: self._window // 2]
        texts = first, first[:_TRUNK] + [(token + 1) % size for token in reversed(first[_TRUNK:])]
        try:
            wanted = [self._plain_logits([start, *text]) for text in texts]
        except Exception as error:  # Each family fails in its own way.
            raise PresemtError(f"{name}: this model cannot run here ({first_line(error)}); name another") from None
        if not _gives(lambda: wanted[0][: _TRUNK + 1], wanted[1][: _TRUNK + 1], _EXACT):
            raise not_causal(name)
        tree = Tree(start, texts)

        def as_tree() -> torch.Tensor:
            return self._tree_logits(tree, range(len(tree.tokens)), tree.paths[1], 0)

        def as_text() -> torch.Tensor:
            return self._plain_logits([start, *first])

        looks_far = all((getattr(config, key, None) or _WINDOW) >= self._window for key in _REACHES)
        self.reads_trees = looks_far and _gives(as_tree, wanted[1][1:], _EXACT)
        quantise(self._model, self._window, lambda: _gives(as_text, wanted[0], _NEAR))

    def surprises(self, texts: Sequence[str]) -> list[float]:
        """The negative log10 probability of each, less that of the beginning that all share."""
        encoded = self._tokeniser(list(texts), add_special_tokens=False, split_special_tokens=True)
        if not self.reads_trees:
            shared_length = len(os.path.commonprefix(encoded["input_ids"]))
            return [sum(self._read_plainly(tokens)[shared_length:]) for tokens in encoded["input_ids"]]
        tree = Tree(self._start, encoded["input_ids"])
        shared = set(tree.paths[0]).intersection(*tree.paths)
        surprise = dict.fromkeys(shared, 0.0)
        step = self._window * 3 // 4
        by_window: dict[int, list[int]] = {}
        for node in range(ROOT + 1, len(tree.tokens)):
            if node not in shared:
                by_window.setdefault((tree.depths[node] - 1) // step, []).append(node)
        for number, nodes in by_window.items():
            for start in range(0, len(nodes), _MOST_LOGITS):
                part = nodes[start : start + _MOST_LOGITS]
                surprise |= zip(part, self._read(tree, part, max((number + 1) * step - self._window, 0)), strict=True)
        return [sum(map(surprise.__getitem__, path)) for path in tree.paths]

    def _read_plainly(self, tokens: list[int]) -> list[float]:
        """The surprise of each token, in the same windows as a tree's."""
        text, step, found = [self._start, *tokens], self._window * 3 // 4, []
        for done in range(0, len(tokens), step):
            own = tokens[done : done + step]
            logits = self._plain_logits(text[max(done + step - self._window, 0) : done + len(own)])
            found += _surprises(logits[-len(own) :], own)
        return found

    @torch.inference_mode()
    def _plain_logits(self, tokens: list[int]) -> torch.Tensor:
        logits: torch.Tensor = self._model(input_ids=torch.tensor([tokens]), use_cache=False).logits[0]
        return logits

    def _read(self, tree: Tree, nodes: Sequence[int], least_depth: int) -> list[float]:
        """The surprise of these nodes. Each node sees its ancestors from `least_depth` on, and nothing else."""
        needed: set[int] = set()
        for node in nodes:
            while (node := tree.parents[node]) not in needed and tree.depths[node] >= least_depth:
                needed.add(node)
        if len(needed) > self._longest:  # Some models have no room for more rows than positions.
            halves = nodes[: len(nodes) // 2], nodes[len(nodes) // 2 :]
            return [surprise for half in halves for surprise in self._read(tree, half, least_depth)]
        parents, own = torch.unique(torch.tensor([tree.parents[node] for node in nodes]), return_inverse=True)
        logits = self._tree_logits(tree, sorted(needed), parents.tolist(), least_depth)
        return _surprises(logits[own], [tree.tokens[node] for node in nodes])

    @torch.inference_mode()
    def _tree_logits(self, tree: Tree, nodes: Sequence[int], wanted: Sequence[int], least_depth: int) -> torch.Tensor:
        """The logits after each `wanted` node. They come from the model's own last layer, which may scale them."""
        rows = {node: row for row, node in enumerate(nodes)}
        mask = torch.full((len(rows), len(rows)), torch.finfo(torch.float32).min)
        for node, row in rows.items():
            if node != ROOT and tree.parents[node] in rows:
                mask[row] = mask[rows[tree.parents[node]]]
            mask[row, row] = 0.0
        kept = torch.tensor([rows[node] for node in wanted])
        logits: torch.Tensor = self._model(
            input_ids=torch.tensor([[tree.tokens[node] for node in rows]]),
            position_ids=torch.tensor([[tree.depths[node] - least_depth for node in rows]]),
            attention_mask=mask[None, None],
            use_cache=False,
            **({"logits_to_keep": kept} if self._can_choose_logits else {}),
        ).logits[0]
        return logits if self._can_choose_logits else logits[kept]


def _surprises(logits: torch.Tensor, tokens: list[int]) -> list[float]:
    return ((logits.logsumexp(1) - logits[range(len(tokens)), tokens]) / math.log(10)).tolist()


def _gives(run: Callable[[], torch.Tensor], wanted: torch.Tensor, tolerance: float) -> bool:
    try:
        error = run() - wanted
    except Exception:  # A model that cannot take a short cut fails in its own way.
        return False
    return bool(error.var(1).mean() <= tolerance**2 * wanted.var(1).mean())
