"""Searches for the resolution at which a method scores highest."""

from __future__ import annotations

from collections.abc import Callable

LARGEST_EXPONENT = 20
# Scores rise to a peak and fall again, but on the way they can stay level or dip a little.
PATIENCE = 4
CLEAR_FALL = 0.9
PERFECT = 0.9995


def best_resolution(score_at: Callable[[float], float]) -> float:
    """Doubles and halves from 1, then closes in on the best to a factor of 2^(1/8)."""
    scores = {0.0: score_at(1)}

    def best() -> float:
        return max(scores, key=lambda exponent: scores[exponent])

    def visit(exponent: float) -> None:
        if scores[best()] < PERFECT:
            scores[exponent] = score_at(2**exponent)

    for direction in (1, -1):
        for exponent in range(direction, direction * LARGEST_EXPONENT, direction):
            visit(exponent)
            fell = scores.get(exponent, 0) < CLEAR_FALL * scores[best()]
            if fell or direction * (exponent - best()) >= PATIENCE:
                break
    for step in (1 / 2, 1 / 4, 1 / 8):
        centre = best()
        visit(centre + step)
        visit(centre - step)
    return float(2 ** best())
