"""A model's linear layers in 8-bit integers.

A few channels of a transformer's states are a hundred times as large as the rest, and plain quantising would lose the
rest. So each channel is centred and shares its range with the weights (SmoothQuant), and each token has its own scale.
"""

import warnings
from collections.abc import Callable
from typing import Any

import torch
from transformers.pytorch_utils import Conv1D

# The ranges are measured on these tokens. In a vocabulary of byte pairs, the commonest come early.
_SAMPLE = range(260, 1220, 15)
_TINY = 1e-6


class _SmallLinear(torch.nn.Module):
    def __init__(self, weight: torch.Tensor, bias: torch.Tensor | None, inputs: torch.Tensor) -> None:
        super().__init__()
        self._centre = inputs.mean(0)
        self._spread = ((inputs.std(0) + _TINY) / (weight.norm(dim=0) + _TINY)).sqrt()
        self._bias = weight @ self._centre + (0 if bias is None else bias)
        weight = weight * self._spread
        steps = weight.abs().amax(1).clamp(min=_TINY) / 127
        library: Any = torch
        self._layer = library.ao.nn.quantized.dynamic.Linear(1, 1, bias_=False)
        self._layer.set_weight_bias(
            library.quantize_per_channel(weight, steps, torch.zeros(len(steps)).long(), 0, torch.qint8), None
        )

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        inputs = (inputs - self._centre).div_(self._spread)
        scales = inputs.abs().amax(-1, keepdim=True).clamp_(min=_TINY)
        outputs: torch.Tensor = self._layer(inputs.div_(scales))
        return outputs.mul_(scales).add_(self._bias)


@torch.no_grad()
def quantise(model: Any, longest: int, is_sound: Callable[[], bool]) -> None:
    """Replace the model's linear layers, and put them back unless it still `is_sound`."""
    seen: dict[torch.nn.Module, torch.Tensor] = {}

    def remember(layer: torch.nn.Module, inputs: tuple[torch.Tensor, ...]) -> None:
        seen[layer] = inputs[0].reshape(-1, inputs[0].shape[-1])[1:]  # The first token's state is like no other.

    layers = [each for each in model.modules() if type(each) in (Conv1D, torch.nn.Linear)]
    hooks = [layer.register_forward_pre_hook(remember) for layer in layers]
    model(torch.tensor([_SAMPLE[:longest]]) % model.get_input_embeddings().num_embeddings, use_cache=False)
    for hook in hooks:
        hook.remove()
    places = [
        (module, name, layer)
        for module in model.modules()
        for name, layer in module.named_children()
        if len(seen.get(layer, ())) > 1  # An expert may have seen too few tokens to measure.
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for module, name, layer in places:
            weight = layer.weight.T if isinstance(layer, Conv1D) else layer.weight
            setattr(module, name, _SmallLinear(weight.contiguous(), layer.bias, seen[layer]))
    if not is_sound():
        for module, name, layer in places:
            setattr(module, name, layer)
