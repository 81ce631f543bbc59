"""Write the recursive model of a METIS graph with PuLP: the baseline of bench-export.

Usage: pulp_recursive.py GRAPH K OUTPUT.mps|OUTPUT.lp
"""

import sys
from itertools import combinations

import pulp


def read_metis(path: str) -> dict[int, set[int]]:
    with open(path, encoding="utf-8") as file:
        header, *lines = [line.split() for line in file if not line.startswith("%")]
    if len(header) > 2 and int(header[2]) != 0:
        sys.exit(f"{path}: the baseline reads only METIS files without weights")
    return {v + 1: {int(w) for w in lines[v]} for v in range(int(header[0]))}


def recursive(neighbours: dict[int, set[int]], k: int) -> pulp.LpProblem:
    n = len(neighbours)
    pairs = list(combinations(neighbours, 2))
    lengths = range(2, k + 1)
    x = {i: pulp.LpVariable(f"x{i}", cat="Binary") for i in neighbours}
    v = {(l, i, j): pulp.LpVariable(f"v{l}_{i}_{j}", cat="Binary") for l in lengths for i, j in pairs}

    model = pulp.LpProblem("club", pulp.LpMaximize)
    model += pulp.lpSum(x.values())
    for i, j in pairs:
        if j not in neighbours[i]:
            model += x[i] + x[j] <= 1 + pulp.lpSum(v[l, i, j] for l in lengths)
        for l in lengths:
            if l == 2:
                ends = [x[i], x[j]]
                steps = pulp.lpSum(x[p] for p in neighbours[i] & neighbours[j])
            else:
                ends = [x[i]]
                steps = pulp.lpSum(v[l - 1, min(p, j), max(p, j)] for p in neighbours[i] if p != j)
            for end in ends:
                model += v[l, i, j] <= end
            model += v[l, i, j] <= steps
            model += steps + n * pulp.lpSum(ends) - n * v[l, i, j] <= n * len(ends)
    return model


def main() -> None:
    graph, k, output = sys.argv[1:]
    model = recursive(read_metis(graph), int(k))
    if output.endswith(".lp"):
        model.writeLP(output)
    else:
        model.writeMPS(output)


if __name__ == "__main__":
    main()
