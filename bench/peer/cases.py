"""The PyTorch twin of each case.

A case takes the fixture's tensors and settings, and returns a function that does the work once. That function returns
numbers to compare with ours. It takes the fixture's noise while the two sides are being compared, and otherwise draws.
"""

import math
import os

import torch
import torch.nn.functional as F

from step import cloak_std, compiled, make_loss


def training_step(loss, weights, settings):
    parameters = [weights[name].requires_grad_() for name in settings["trainable"]]
    optimizer = torch.optim.AdamW(parameters, settings["learningRate"], (0.9, 0.99), weight_decay=0, fused=True)

    def step(noise):
        optimizer.zero_grad(set_to_none=True)
        value = loss(noise)
        value.backward()
        norm = torch.nn.utils.clip_grad_norm_(parameters, 1.0)
        optimizer.step()
        return [value.item(), norm.item()]

    return step


def step(weights, settings):
    return training_step(make_loss(weights, settings), weights, settings)


def patch_cloak(weights, settings):
    from resnet import load_resnet

    layout = torch.channels_last if os.environ.get("PEER_CHANNELS_LAST") else torch.contiguous_format
    resnet = load_resnet(settings["model"], layout)
    images, labels, patch, alpha = weights["images"], weights["labels"].long(), settings["patchSize"], settings["alpha"]

    def estimate(name):
        weight, bias = weights[f"{name}.module.weight"], weights[f"{name}.module.bias"]
        return F.pixel_shuffle(F.conv2d(images, weight, bias, stride=patch), patch)

    @compiled
    def loss_with(noise):
        std = cloak_std(estimate("stdEstimator"), settings["scale"])
        protected = torch.addcmul(images + estimate("meanEstimator"), std, noise)
        return (1 - alpha) * F.cross_entropy(resnet(protected), labels) - alpha * std.mean().log()

    return training_step(lambda noise: loss_with(noise(images.shape)), weights, settings)


def nearest(weights, settings):
    table, vectors = weights["table"], weights["vectors"]
    squares = table.pow(2).sum(1)

    @torch.inference_mode()
    def run(noise):
        parts = zip(squares.split(8192), table.split(8192))
        distances, ids = zip(*(torch.addmm(bias, vectors, rows.T, alpha=-2).min(1) for bias, rows in parts))
        part = torch.stack(distances).argmin(0, keepdim=True)
        return (torch.stack(ids).gather(0, part) + 8192 * part)[0, :8].tolist()

    return run


def dct(weights, settings):
    images, n = weights["images"], settings["block"]
    matrix = torch.cos(math.pi * torch.arange(n)[:, None] * (torch.arange(n) + 0.5) / n) * math.sqrt(2 / n)
    matrix[0] /= math.sqrt(2)

    @torch.inference_mode()
    def run(noise):
        strips = (images.view(-1, n) @ matrix.T).view(-1, n, images.shape[-1])
        return torch.bmm(matrix.expand(len(strips), n, n), strips).view(-1)[-8:].tolist()

    return run


def normal(weights, settings):
    values = torch.empty(settings["count"])

    def run(noise):
        sample = values.normal_()[:1000]
        return [round(sample.std().item())]

    return run
