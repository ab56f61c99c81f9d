"""Times giso beside networkx and igraph, conversion included, and prints a table.

Each library is given two shuffles of one graph, in its own type. giso is timed on both types. A time is the least
wall-clock time of several calls in a running program; a library that passes the cap is not asked about larger
graphs of that family. It needs networkx 3 or later, and a system with fork.

    python3 python/bench.py [CAP_SECONDS]
"""
from __future__ import annotations

import multiprocessing
import random
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection

import igraph
import networkx

import giso

Edges = list[tuple[int, int]]


def cubic(order: int) -> Edges:
    return list(networkx.random_regular_graph(3, order, seed=order).edges)


def sparse(order: int) -> Edges:
    return list(networkx.gnm_random_graph(order, 3 * order, seed=order).edges)


def latin(order: int) -> Edges:
    """The strongly regular graph of a Latin square that has been made from a group's by random row switches."""
    side, r = round(order ** 0.5), random.Random(order)
    square = [[(i + j) % side for j in range(side)] for i in range(side)]
    for _ in range(10 * side):
        a, b = r.sample(square, 2)
        first = column = r.randrange(side)
        cycle = [first]
        while (column := a.index(b[column])) != first:
            cycle.append(column)
        for column in cycle:
            a[column], b[column] = b[column], a[column]
        square = [list(line) for line in zip(*square)]
    cells = [(i, j, square[i][j]) for i in range(side) for j in range(side)]
    return [(u, v) for u, p in enumerate(cells) for v, q in enumerate(cells[:u]) if any(map(int.__eq__, p, q))]


FAMILIES: list[tuple[str, Callable[[int], Edges], list[int]]] = [
    ("Random, mean degree 6", sparse, [10, 20, 100, 1000, 10_000, 100_000]),
    ("Random cubic", cubic, [10, 20, 100, 1000, 10_000, 100_000]),
    ("Latin square", latin, [100, 400, 900]),
]


def least_time(call: Callable[[], bool], cap: float) -> float | None:
    """Runs in a forked process, which can be ended at the cap whatever it is doing."""
    def measure(results: Connection) -> None:
        giso.is_isomorphic([(0, 1)], [(0, 1)])  # starts the child
        times: list[float] = []
        while len(times) < 50 and sum(times) < cap / 4:
            start = time.perf_counter()
            assert call()
            times.append(time.perf_counter() - start)
            results.send(min(times))
        results.send(None)

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=measure, args=(sender,))
    process.start()
    least = None
    while receiver.poll(cap) and (latest := receiver.recv()) is not None:
        least = float(latest)
    process.kill()
    process.join()
    if process.exitcode == 1:  # the status of an exception, which the process has printed
        raise SystemExit("a call failed")
    return least


def shuffled(order: int, edges: Edges, seed: int) -> Edges:
    image = random.Random(seed).sample(range(order), order)
    return sorted((image[u], image[v]) for u, v in edges)


def main(cap: float) -> None:
    sys.setrecursionlimit(10**6)
    print(f"With Python {sys.version.split()[0]}, networkx {networkx.__version__} and igraph {igraph.__version__}:\n")
    print("| Graph | Vertices | networkx VF2 | networkx VF2++ | giso on networkx | igraph | giso on igraph |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, family, orders in FAMILIES:
        too_slow: set[int] = set()
        for order in orders:
            edges = family(order)
            lists = [shuffled(order, edges, seed) for seed in (1, 2)]
            a, b = (networkx.empty_graph(order) for _ in lists)
            a.add_edges_from(lists[0])
            b.add_edges_from(lists[1])
            c, d = (igraph.Graph(order, each) for each in lists)
            calls: list[Callable[[], bool]] = [
                lambda: bool(networkx.is_isomorphic(a, b)), lambda: bool(networkx.vf2pp_is_isomorphic(a, b)),
                lambda: giso.is_isomorphic(a, b), lambda: bool(c.isomorphic(d)), lambda: giso.is_isomorphic(c, d),
            ]
            times = [None if i in too_slow else least_time(call, cap) for i, call in enumerate(calls)]
            too_slow.update(i for i, seconds in enumerate(times) if seconds is None)
            cells = [f"over {cap:g} s" if seconds is None else f"{float(f'{1000 * seconds:.2g}'):,g} ms"
                     for seconds in times]
            print(f"| {name} | {order:,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 5)
