"""The twin of the `reference` recipe's step, made of transformers' Llama blocks."""

import os

import torch
import torch.nn.functional as F
from transformers import LlamaConfig, LlamaModel

# Each part is compiled by itself, so all the blocks share one compiled graph.
compiled = torch.compile if os.environ.get("PEER_COMPILE") else lambda function: function


def cloak_std(rho, scale):
    return scale[0] + (scale[1] - scale[0]) / 2 * (1 + rho.tanh())


def llama(config, blocks, weights, prefix, length):
    """A function of embeddings and a mask, which gives the states after the blocks. It shares `weights`."""
    config = LlamaConfig(**{**config, "num_hidden_layers": blocks, "vocab_size": 8}, attn_implementation="sdpa")
    model = LlamaModel(config).float().eval()
    for name, parameter in model.layers.named_parameters(prefix=prefix + "layers"):
        parameter.data = weights[name]
        weights[name] = parameter.requires_grad_(False)
    angles = model.rotary_emb(torch.zeros(1), torch.arange(length)[None])
    layers = [compiled(layer) if not prefix else layer for layer in model.layers]

    def run(x, mask=None):
        for layer in layers:
            x = layer(x, attention_mask=mask, position_embeddings=angles)
        return x

    return run


def masked_mean(values, mask):
    return (values * mask).sum() / mask.sum()


def rank_penalty(ids, own, sent, rival_ids, rows, place, private):
    with torch.no_grad():
        products, lengths = sent @ rows.T, rows.norm(dim=-1)
        is_own = ids[:, None] == rival_ids
        scores = [products - lengths.square() / 2, products / lengths]
        near, aligned = (rows[s.masked_fill(is_own, -3e38).topk(place).indices[:, -1]] for s in scores)
    length = sent.norm(dim=-1)
    l2 = ((sent - near).norm(dim=-1) - (sent - own).norm(dim=-1)) / length.detach()
    cosine = ((sent * own).sum(-1) / own.norm(dim=-1) - (sent * aligned).sum(-1) / aligned.norm(dim=-1)) / length
    return 0.3 * masked_mean((l2 + 0.03).relu() + (cosine + 0.03).relu(), private)


def make_loss(weights, settings):
    config, layer, table = settings["config"], settings["layer"], weights["embed_tokens.weight"]
    (size, width), scale, shape = table.shape, layer["embeddingScale"], weights["inputIds"].shape
    private, prompt, scored = (weights[name].bool() for name in ["noiseMask", "promptMask", "lossMask"])
    model = llama(config, settings["blocks"], weights, "", shape[1])
    sizes = {"mean": layer["configOverrides"], "std": {**layer["configOverrides"], **layer["stdConfigOverrides"]}}
    blocks = {
        name: llama({**config, **given}, 1, weights, f"{name}Estimator.module.transformer.", shape[1])
        for name, given in sizes.items()
    }

    def estimate(name, unit):
        prefix = f"{name}Estimator.module."
        projection = weights.get(prefix + "projection.weight")
        hidden = blocks[name](unit if projection is None else F.linear(unit, projection), prompt[:, None, None])
        hidden = F.rms_norm(hidden, hidden.shape[-1:], weights[prefix + "transformer.norm.weight"], config["rms_norm_eps"])
        return F.linear(hidden, weights[prefix + "linear.weight"], weights[prefix + "linear.bias"])

    @compiled
    def protect(ids, rival_ids, noise):
        clean, rows = table[ids], table[rival_ids]
        unit = clean * prompt[..., None] / scale
        std = cloak_std(estimate("std", unit), layer["scale"])
        sent = torch.where(private[..., None], clean + scale * estimate("mean", unit) + std * noise, clean)
        own, flat, counted = clean.flatten(0, 1), sent.flatten(0, 1), private.flatten().float()
        real = (private & (ids == weights["inputIds"])).float()
        centre = real.flatten() @ own / real.sum()
        sums = real[:, None] @ (sent - clean)
        shift = ((sums + 8 * sums.sum(0) / real.sum()) / (real.sum(1)[:, None, None] + 8)).roll(-1, 0)
        place = round(200 * len(rival_ids) / size)
        ranks = rank_penalty(ids.flatten(), own, flat, rival_ids, rows, place, counted)
        ranks = ranks + rank_penalty(ids.flatten(), own - centre, (sent - shift).flatten(0, 1) - centre, rival_ids, rows - centre, place, counted)
        reward = masked_mean(clean.square().mean(-1).log() / 2 - std.log().mean(-1), private)
        ratio = flat.norm(dim=-1) / own.norm(dim=-1).clamp(min=scale * width**0.5 / 2)
        return clean, sent, ranks + 0.01 * reward + 0.3 * masked_mean((ratio - 1.3).relu().square(), counted)

    def loss(noise):
        count = shape.numel()
        draws = weights["draws"] if noise is not torch.randn else torch.rand(len(weights["draws"]))
        shares = torch.cat([draws[count : 2 * count] ** 3, draws[2 * count :]])
        random_ids = (shares * size).long().clamp(max=size - 1)
        is_replaced = private & (draws[:count].view(shape) < 0.2)
        ids = torch.where(is_replaced, random_ids[:count].view(shape), weights["inputIds"])
        clean, sent, penalties = protect(ids, random_ids[count:], noise((*shape, width)))
        with torch.no_grad():
            teacher = model(clean)
        return penalties + masked_mean((model(sent) - teacher).square().sum(-1) / teacher.square().sum(-1), scored)

    return loss
