"""Tiny models with random weights: whatever the family, trank has the scores of its plain forward pass."""

import math

import pytest
import torch
import transformers
from tokenizers import Tokenizer, models, pre_tokenizers

from presemt_tools.errors import PresemtError
from presemt_tools.trank import model as scoring

WORDS = ["<s>", "the", "a", "cat", "dog", "sat", "ran", "on", "under", "mat", "rug"]
TEXTS = ["the cat sat on the mat", "the dog ran under a rug", "a cat sat"]
SMALL = {"vocab_size": 64, "bos_token_id": 0, "eos_token_id": 0, "pad_token_id": 63, "initializer_range": 0.3}
LAYERS = {"hidden_size": 32, "num_hidden_layers": 2, "num_attention_heads": 2, "intermediate_size": 32}
GROUPED = LAYERS | {"num_key_value_heads": 2}
# Each family's settings, and whether it can read a tree.
FAMILIES = {
    "gpt2": ({"n_embd": 32, "n_layer": 2, "n_head": 2, "n_positions": 16}, True),
    "granite": (GROUPED | {"logits_scaling": 4.0}, True),
    "cohere": (GROUPED | {"logit_scale": 0.25}, True),
    "gemma2": (GROUPED | {"head_dim": 16, "final_logit_softcapping": 2.0}, True),
    "mistral": (GROUPED | {"sliding_window": 3}, False),
    "mpt": ({"d_model": 32, "n_layers": 2, "n_heads": 2}, False),
    "lfm2": (GROUPED | {"layer_types": ["conv", "full_attention"]}, False),
    "bloom": ({"hidden_size": 32, "n_layer": 2, "n_head": 2}, False),
    "mamba": ({"hidden_size": 32, "num_hidden_layers": 2}, False),
}


def saved(folder, family, settings, kind=transformers.AutoModelForCausalLM):
    torch.manual_seed(1)
    model = kind.from_config(transformers.AutoConfig.for_model(family, **SMALL | settings)).eval()
    model.save_pretrained(folder)
    words = Tokenizer(models.WordLevel({word: at for at, word in enumerate(WORDS)}, "<s>"))
    words.pre_tokenizer = pre_tokenizers.WhitespaceSplit()
    transformers.PreTrainedTokenizerFast(tokenizer_object=words).save_pretrained(folder)
    return model


def surprise(model, text):
    tokens = torch.tensor([[0, *map(WORDS.index, text.split())]])
    with torch.no_grad():
        scores = model(tokens).logits[0, :-1].log_softmax(1)
    return -scores.gather(1, tokens[0, 1:, None]).sum().item() / math.log(10)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_scores_are_the_models_own(tmp_path, monkeypatch, family):
    settings, reads_trees = FAMILIES[family]
    model = saved(tmp_path, family, settings)
    wanted = [surprise(model, text) for text in TEXTS]
    assert scoring.PretrainedModel(str(tmp_path)).surprises(TEXTS) == pytest.approx(wanted, rel=0.04)
    monkeypatch.setattr(scoring, "_NEAR", 0)  # The 8-bit layers fail their check.
    exact = scoring.PretrainedModel(str(tmp_path))
    assert exact.reads_trees == reads_trees
    assert exact.surprises(TEXTS) == pytest.approx(wanted, rel=1e-4)


def test_both_ways_read_a_long_text_in_the_same_windows(tmp_path, monkeypatch):
    saved(tmp_path, "gpt2", FAMILIES["gpt2"][0])
    monkeypatch.setattr(scoring, "_NEAR", 0)
    model, texts = scoring.PretrainedModel(str(tmp_path)), ["the cat sat " * 15, "a dog ran " * 14]
    as_tree, model.reads_trees = model.surprises(texts), False
    assert model.surprises(texts) == pytest.approx(as_tree, rel=1e-4)


@pytest.mark.parametrize(
    ("family", "settings", "kind", "cause"),
    [
        ("roberta", LAYERS | {"pad_token_id": 1}, transformers.AutoModelForMaskedLM, "from left to right"),
        ("bert", LAYERS, transformers.AutoModelForMaskedLM, "from left to right"),
        ("t5", {"d_model": 8, "d_ff": 8, "num_layers": 1}, transformers.AutoModelForSeq2SeqLM, "from left to right"),
        ("llama", GROUPED, transformers.AutoModel, "no weights for lm_head.weight"),
    ],
)
def test_another_kind_of_model_is_refused(tmp_path, family, settings, kind, cause):
    saved(tmp_path, family, settings, kind)
    with pytest.raises(PresemtError, match=cause):
        scoring.PretrainedModel(str(tmp_path))
