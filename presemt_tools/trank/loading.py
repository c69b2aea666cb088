"""Loading a pretrained model and its tokeniser, or saying why they cannot be used."""

from pathlib import Path
from typing import Any

import torch
import transformers

from presemt_tools.errors import PresemtError


def not_causal(name: str) -> PresemtError:
    return PresemtError(f"{name}: not a model that reads text from left to right; name one like openai-community/gpt2")


def first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0][:200]


def load(name: str) -> tuple[Any, Any]:
    """`name` is a folder, or a name on the model hub. Only safetensors are loaded, and none of a model's code runs."""
    library: Any = transformers
    library.logging.set_verbosity_error()
    library.logging.disable_progress_bar()
    try:
        tokeniser = library.AutoTokenizer.from_pretrained(name, trust_remote_code=False)
        config = library.AutoConfig.from_pretrained(name, trust_remote_code=False)
        if config.is_encoder_decoder or type(config) not in library.MODEL_FOR_CAUSAL_LM_MAPPING:
            raise not_causal(name)
        model, report = library.AutoModelForCausalLM.from_pretrained(
            name, use_safetensors=True, trust_remote_code=False, dtype=torch.float32, output_loading_info=True
        )
    except PresemtError:
        raise
    except Exception as error:  # The hub's client, and each format's reader, has exceptions of its own.
        advice = (
            "it needs a causal language model's config.json, tokenizer.json and model.safetensors"
            if Path(name).is_dir()
            else "check the name and the network, or download the model elsewhere and name its folder"
        )
        raise PresemtError(f"{name}: cannot load this model; {advice} ({first_line(error)})") from None
    if missing := report["missing_keys"]:  # The library fills these with random numbers.
        raise PresemtError(f"{name}: it has no weights for {min(missing)}; name a whole causal language model")
    if tokeniser.vocab_size > model.get_input_embeddings().num_embeddings:
        raise PresemtError(f"{name}: its tokeniser has more tokens than the model; use the files of one model")
    return model.eval(), tokeniser
