"""NetworKit's parallel Louvain method, run on request. The other side is plm.cpp.

Standard input gives the line "vertices edges weighted threads", the edges as pairs of 32-bit
vertices, and their weights as doubles. Each further line is a seed, and is answered by the line
"milliseconds modularity".
"""

import sys
import time

import networkit  # type: ignore[import-not-found, import-untyped, unused-ignore]
import numpy as np

# OpenMP's threads spin for a while after their work, and would slow the next contender.
SETTLING_SECONDS = 0.02


def main() -> None:
    requests = sys.stdin.buffer
    vertices, edges, weighted, threads = map(int, requests.readline().split())
    ends = np.frombuffer(requests.read(8 * edges), np.uint32).astype(np.uint64)
    weights = np.frombuffer(requests.read(8 * edges)).copy() if weighted else np.ones(edges)
    networkit.setNumberOfThreads(threads)
    graph = networkit.Graph(vertices, weighted=bool(weighted))
    graph.addEdges((weights, (ends[0::2].copy(), ends[1::2].copy())))
    for seed in requests:
        networkit.setSeed(int(seed), True)
        start = time.perf_counter()
        method = networkit.community.PLM(graph).run()
        milliseconds = 1000 * (time.perf_counter() - start)
        modularity = networkit.community.Modularity().getQuality(method.getPartition(), graph)
        time.sleep(SETTLING_SECONDS)
        print(milliseconds, modularity, flush=True)


if __name__ == "__main__":
    main()
