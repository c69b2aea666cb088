"""A pretrained causal language model, in 8-bit integers, that scores all the candidates of a sentence in one pass."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import torch
import transformers

from presemt_tools.errors import PresemtError
from presemt_tools.trank.quantising import quantised
from presemt_tools.trank.tree import ROOT, Tree

# A long sentence is read in windows of so many tokens, of which the first quarter is only context.
_WINDOW = 256
_MOST_LOGITS = 256


class PretrainedModel:
    """`name` is a folder, or a name on the model hub. Only safetensors are loaded, and none of a model's code runs."""

    def __init__(self, name: str) -> None:
        library: Any = transformers
        library.logging.set_verbosity_error()
        library.logging.disable_progress_bar()
        try:
            self._tokeniser = library.AutoTokenizer.from_pretrained(name, trust_remote_code=False)
            model = library.AutoModelForCausalLM.from_pretrained(
                name, use_safetensors=True, trust_remote_code=False, dtype=torch.float32
            )
        except Exception as error:  # The hub's client, and each format's reader, has exceptions of its own.
            advice = (
                "it needs a causal language model's config.json, tokenizer.json and model.safetensors"
                if Path(name).is_dir()
                else "check the name and the network, or download the model elsewhere and name its folder"
            )
            cause = str(error).strip().partition("\n")[0][:200]
            raise PresemtError(f"{name}: cannot load this model; {advice} ({cause})") from None
        self._start = next(
            (each for each in (model.config.bos_token_id, model.config.eos_token_id) if each is not None), None
        )
        if self._start is None:
            raise PresemtError(
                f"{name}: not a model that reads text from left to right; name one like openai-community/gpt2"
            )
        self._window = min(_WINDOW, getattr(model.config, "max_position_embeddings", _WINDOW))
        model = quantised(model.eval())
        self._body, self._head = model.base_model, model.get_output_embeddings()

    def surprises(self, texts: Sequence[str]) -> list[float]:
        """The negative log10 probability of each, less that of the beginning that all share."""
        encoded = self._tokeniser(list(texts), add_special_tokens=False, split_special_tokens=True)
        tree = Tree(self._start or 0, encoded["input_ids"])
        shared = set(tree.paths[0]).intersection(*tree.paths)
        surprise = dict.fromkeys(shared, 0.0)
        step = self._window * 3 // 4
        by_window: dict[int, list[int]] = {}
        for node in range(ROOT + 1, len(tree.tokens)):
            if node not in shared:
                by_window.setdefault((tree.depths[node] - 1) // step, []).append(node)
        for number, nodes in by_window.items():
            surprise |= zip(nodes, self._read(tree, nodes, max((number + 1) * step - self._window, 0)), strict=True)
        return [sum(map(surprise.__getitem__, path)) for path in tree.paths]

    @torch.inference_mode()
    def _read(self, tree: Tree, nodes: Sequence[int], least_depth: int) -> list[float]:
        """The surprise of these nodes. Each node sees its ancestors from `least_depth` on, and nothing else."""
        needed: set[int] = set()
        for node in nodes:
            while (node := tree.parents[node]) not in needed and tree.depths[node] >= least_depth:
                needed.add(node)
        rows = {node: row for row, node in enumerate(sorted(needed))}
        mask = torch.full((len(rows), len(rows)), torch.finfo(torch.float32).min)
        for node, row in rows.items():
            if node != ROOT and tree.parents[node] in rows:
                mask[row] = mask[rows[tree.parents[node]]]
            mask[row, row] = 0.0
        states = self._body(
            input_ids=torch.tensor([[tree.tokens[node] for node in rows]]),
            position_ids=torch.tensor([[tree.depths[node] - least_depth for node in rows]]),
            attention_mask=mask[None, None],
            use_cache=False,
        ).last_hidden_state[0]
        found: list[float] = []
        for start in range(0, len(nodes), _MOST_LOGITS):
            part = nodes[start : start + _MOST_LOGITS]
            parents, own = torch.unique(torch.tensor([rows[tree.parents[node]] for node in part]), return_inverse=True)
            logits = self._head(states[parents])
            chosen = logits[own, [tree.tokens[node] for node in part]]
            found += ((logits.logsumexp(1)[own] - chosen) / math.log(10)).tolist()
        return found
