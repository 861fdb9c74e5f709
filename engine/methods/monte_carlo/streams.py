"""Random numbers. Each block of trials has a stream of its own, so any thread or worker can run any block."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from engine.distributions import Array, Stream, draw_normal

BLOCK = 2**16
MULTIPLIERS = (11600, 47003, 23000, 33000)
MODULI = (2147483579, 2147483543, 2147483423, 2147483123)
# Draws set aside for each block, of a period of about 2¹²¹.
_STRIDE = 2**40


def stream_of(generator: str, seed: int, block: int) -> Stream:
    if generator == "numpy":
        return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(block,))))
    words = np.random.SeedSequence(seed).generate_state(4).tolist()
    return WichmannHill(
        [
            (word % (modulus - 1) + 1) * pow(multiplier, block * _STRIDE, modulus) % modulus
            for word, multiplier, modulus in zip(words, MULTIPLIERS, MODULI, strict=True)
        ]
    )


@cache
def _powers(multiplier: int, modulus: int) -> NDArray[np.int64]:
    """multiplier¹, multiplier², … for a whole block."""
    powers = np.array([multiplier], dtype=np.int64)
    while len(powers) < BLOCK:
        powers = np.concatenate([powers, powers * powers[-1] % modulus])
    return powers


class WichmannHill:
    """The enhanced Wichmann–Hill generator (JCGM 101, C.3.3), up to a block of draws at a time."""

    def __init__(self, state: list[int]) -> None:
        self.state = state

    def random(self, *, out: Array) -> None:
        out[:] = 0
        for part, (multiplier, modulus) in enumerate(zip(MULTIPLIERS, MODULI, strict=True)):
            states = _powers(multiplier, modulus)[: len(out)] * self.state[part] % modulus
            self.state[part] = int(states[-1])
            out += states / modulus
        out -= np.floor(out)

    def standard_gamma(self, shape: float, *, out: Array) -> None:
        """Marsaglia and Tsang's rejection method; a shape below one is drawn one higher and scaled back."""
        d = shape - 1 / 3 + (shape < 1)
        wanted = np.arange(len(out))
        while len(wanted):
            z, uniform = np.empty((2, len(wanted)))
            draw_normal(self, z, uniform)
            self.random(out=uniform)
            v = (1 + z / math.sqrt(9 * d)) ** 3
            accepted = np.log(uniform) < z * z / 2 + d * (1 - v + np.log(v))
            out[wanted[accepted]] = d * v[accepted]
            wanted = wanted[~accepted]
        if shape < 1:
            self.random(out=(uniform := np.empty(len(out))))
            out *= uniform ** (1 / shape)
