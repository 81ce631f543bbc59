"""F_ER with the lower bounds that Almeida and Carvalho (2014) print, as a command for kclub.

The model is wrong on purpose: it gives `kclub audit` a fault to find. Only the
index in (9') is mended. See docs/workbench.md.
"""

import json
import sys
from itertools import combinations

problem = json.load(sys.stdin)
n, lengths = problem["vertices"], range(2, problem["k"] + 1)
vertices = range(1, n + 1)
neighbours: dict[int, set[int]] = {v: set() for v in vertices}
for p, q in problem["edges"]:
    neighbours[p].add(q)
    neighbours[q].add(p)


def link(length: int, i: int, j: int) -> str:
    return f"v{length}_{min(i, j)}_{max(i, j)}"


def minus(names: list[str]) -> str:
    return "".join(f" - {name}" for name in names)


def links_to(j: int, length: int, starts: set[int]) -> list[str]:
    return [link(length, p, j) for p in sorted(starts - {j})]


print("Maximize\n size:", " + ".join(f"x{v}" for v in vertices), "\nSubject To")
for i, j in combinations(vertices, 2):
    if j not in neighbours[i]:
        print(f" x{i} + x{j}{minus([link(m, i, j) for m in lengths])} <= 1")  # (6)
    for length in lengths:
        v = link(length, i, j)
        print(f" {v} - x{i} <= 0\n {v} - x{j} <= 0")
        if length == 2:
            common = minus([f"x{p}" for p in sorted(neighbours[i] & neighbours[j])])
            print(f" {v}{common} <= 0")  # (7)
            print(f" {n} {v}{common} - {n} x{i} - {n} x{j} >= {-2 * n}")  # (8)
            continue
        for a, b in (i, j), (j, i):
            useful = links_to(b, length - 1, neighbours[a] - neighbours[b])
            every = links_to(b, length - 1, neighbours[a])
            print(f" {v}{minus(useful)} <= 0")  # (9'), (9'')
            print(f" {n} {v}{minus(every)} - {n} x{a} >= {-n}")  # (10), (10')
print("Binaries\n", *(f"x{v}" for v in vertices))
print("", *(link(m, i, j) for m in lengths for i, j in combinations(vertices, 2)))
print("End")
