"""The path-like model of Salemi and Buchanan (2020), as a command for kclub.

It reads the problem as JSON and prints an LP file. See docs/workbench.md.
"""

import json
import sys
from collections.abc import Iterator
from itertools import combinations

problem = json.load(sys.stdin)
if problem["R"] != 1:
    sys.exit("path-like needs R = 1")
vertices = range(1, problem["vertices"] + 1)
neighbours: dict[int, set[int]] = {v: set() for v in vertices}
for u, v in problem["edges"]:
    neighbours[u].add(v)
    neighbours[v].add(u)


def connectors(path: list[int], j: int) -> Iterator[tuple[int, ...]]:
    """Yield the inner vertices of each short way on to j that has no chord."""
    if j in neighbours[path[-1]]:
        yield tuple(sorted(path[1:]))
    elif len(path) < problem["k"]:
        for v in sorted(neighbours[path[-1]]):
            if v not in path and neighbours[v].isdisjoint(path[:-1]):
                yield from connectors([*path, v], j)


print("Maximize")
print(" size:", " + ".join(f"x{v}" for v in vertices))
print("Subject To")
y: dict[tuple[int, ...], str] = {}
for i, j in combinations(vertices, 2):
    if j not in neighbours[i]:
        used = [y.setdefault(c, f"y{len(y) + 1}") for c in connectors([i], j)]
        print(f" x{i} + x{j}", *(f"- {name}" for name in used), "<= 1")
for connector, name in y.items():
    for v in connector:
        print(f" {name} - x{v} <= 0")
print("Binaries")
print("", *(f"x{v}" for v in vertices), *y.values())
print("End")
