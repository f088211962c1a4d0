"""Compares a viewer's masks with Talus's frames: compare.py OWN_PREFIX VIEWER_PREFIX."""

import sys

import numpy
from PIL import Image, ImageFilter

LEAST_OUTLINE = 0.98  # intersection over union
LEAST_TREES = 0.9  # the share of each side's tree pixels that have one of the other's nearby
NEARBY_PIXELS = 2
MOST_TREES_BY_CHANCE = 0.6  # the same with the viewer's picture mirrored, or the check says nothing


def read(path: str) -> numpy.ndarray:
    return numpy.asarray(Image.open(path).convert("RGB"), int)


def differing(first: str, second: str, levels: int) -> numpy.ndarray:
    return abs(read(first) - read(second)).max(2) > levels


def channel_mask(path: str, channel: int) -> numpy.ndarray:
    pixels = read(path)
    return (pixels.argmax(2) == channel) & (pixels.max(2) > 180)


def overlap(first: numpy.ndarray, second: numpy.ndarray) -> float:
    either = (first | second).sum()
    return (first & second).sum() / either if either else 1.0


def agreement(first: numpy.ndarray, second: numpy.ndarray) -> float:
    def share_near(mask: numpy.ndarray, other: numpy.ndarray) -> float:
        grown = Image.fromarray(255 * other.astype("uint8")).filter(ImageFilter.MaxFilter(2 * NEARBY_PIXELS + 1))
        return (mask & (numpy.asarray(grown) > 0)).sum() / max(mask.sum(), 1)

    return min(share_near(first, second), share_near(second, first))


def main(own: str, viewer: str) -> bool:
    covered = read(f"{own}-coverage.png").max(2) > 127
    # Towards the horizon the sea is all reflection and has no colour, but nothing else is there.
    own_water = numpy.where(
        covered,
        differing(f"{own}-dark.png", f"{own}-light.png", 60),
        differing(f"{own}-dry.png", f"{own}-light.png", 3),
    )
    own_land = covered & ~own_water
    own_trees = differing(f"{own}-trees.png", f"{own}-no-trees.png", 10)
    land = overlap(own_land, channel_mask(f"{viewer}-outlines.png", 0))
    water = overlap(own_water, channel_mask(f"{viewer}-outlines.png", 2))
    their_trees = channel_mask(f"{viewer}-trees.png", 1)
    trees, chance = agreement(own_trees, their_trees), agreement(own_trees, their_trees[:, ::-1])
    print(f"{viewer}: land {land:.2%}, water {water:.2%}, trees {trees:.1%} (mirrored {chance:.1%})")
    return min(land, water) >= LEAST_OUTLINE and trees >= LEAST_TREES and chance <= MOST_TREES_BY_CHANCE


sys.exit(0 if main(*sys.argv[1:]) else 1)
