"""Makes a value up from the pieces of a set, as a load is made of weights or a length of gauge blocks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from engine.errors import Fault
from engine.procedure import limits
from engine.procedure.formulas.values import NUMBERS, Amount, Value, amount, flattened, one_amount, tidy

# How many choices of pieces are tried for one value, and how many of those count as one operation.
_MOST_TRIES = 20_000
_TRIES_PER_OPERATION = 10
_NOISE = 1e-12


def split(value: Value, of_set: Value, allowance: Value = None, *, spend: Callable[[int], None]) -> Amount:
    """Returns the load of the fewest pieces that comes within the allowance of the value, and of those the nearest.

    Each piece of the set is used at most once. If no load is near enough, pieces are taken from the largest down for
    as long as they fit.
    """
    wanted = one_amount(value, "split")
    pieces = [one_amount(each, "split") for each in flattened(of_set)]
    by_size = {piece.size_in(wanted.unit): piece for piece in pieces}
    sizes = sorted((piece.size_in(wanted.unit) for piece in pieces), reverse=True)
    if wanted.value < 0 or any(size <= 0 for size in sizes):
        raise Fault("split takes a value that is not negative, and pieces above zero.", code=NUMBERS)
    reach = 0.0 if allowance is None else abs(one_amount(allowance, "split").size_in(wanted.unit))
    chosen = _fewest(wanted.value, sizes, reach + _NOISE * wanted.value, spend) or _largest_first(wanted.value, sizes)
    own = tuple(amount(size, wanted.unit) if by_size[size].measure.bare else by_size[size] for size in chosen)
    return replace(amount(tidy(sum(chosen)), wanted.unit), pieces=own)


def _fewest(wanted: float, sizes: Sequence[float], reach: float, spend: Callable[[int], None]) -> tuple[float, ...]:
    left = _MOST_TRIES
    for count in range(1, min(len(sizes), limits.PIECES) + 1):
        tried = list(islice(_choices(sizes, count, wanted - reach, wanted + reach), left))
        left -= len(tried)
        spend(len(tried) // _TRIES_PER_OPERATION)
        if found := [each for each in tried if each is not None]:
            return min(found, key=lambda each: tidy(abs(sum(each) - wanted), wanted))
    return ()


def _choices(sizes: Sequence[float], count: int, low: float, high: float) -> Iterator[tuple[float, ...] | None]:
    """Yields each choice of so many of the falling sizes whose sum lies in the range, and None for each other try."""
    for index, size in enumerate(sizes[: len(sizes) - count + 1]):
        yield None
        if sum(sizes[index : index + count]) < low:
            return
        if size <= high and not (index and size == sizes[index - 1]):
            rests = _choices(sizes[index + 1 :], count - 1, low - size, high - size) if count > 1 else iter([()])
            yield from (None if rest is None else (size, *rest) for rest in rests)


def _largest_first(wanted: float, sizes: Sequence[float]) -> tuple[float, ...]:
    chosen: list[float] = []
    for size in sizes:
        if sum(chosen) + size <= wanted * (1 + _NOISE) and len(chosen) < limits.PIECES:
            chosen.append(size)
    return tuple(chosen)
