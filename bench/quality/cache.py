"""Keeps the peers' outcomes on disk, since they take most of the time and seldom change."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Sequence
from dataclasses import asdict, replace
from importlib.metadata import version
from pathlib import Path

from bench.network import Network
from bench.quality.scoring import BEST_LEIDEN, INFOMAP_2, LEIDEN, Method, Outcome, Score, evaluate


def cached_outcome(
    folder: Path, network: Network, method: Method, seeds: Sequence[int], measure: str
) -> Outcome:
    """The extension does not tell igraph's version, so remove the folder when that changes."""
    release = version("infomap") if method == INFOMAP_2 else None
    key = json.dumps([network.digest, method.label, release, list(seeds), measure])
    path = folder / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.json"
    if path.exists():
        kept = json.loads(path.read_text())
        return Outcome(**{**kept, "scores": [Score(**score) for score in kept["scores"]]})
    outcome = evaluate(network, method, seeds, measure)
    folder.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{os.getpid()}")
    draft.write_text(json.dumps(asdict(outcome)))
    draft.replace(path)
    return outcome


def peer_outcome(
    folder: Path, network: Network, method: Method, seeds: Sequence[int], measure: str
) -> Outcome:
    """A resolution that suited one seed gives way to the default if that is better on them all."""
    outcome = cached_outcome(folder, network, method, seeds, measure)
    if method != BEST_LEIDEN:
        return outcome
    plain = replace(cached_outcome(folder, network, LEIDEN, seeds, measure), resolution=1)
    judged = "nmi" if measure == "nmi" else "ari"
    return max(outcome, plain, key=lambda o: sum(getattr(score, judged) for score in o.scores))
