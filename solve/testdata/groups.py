"""Lists maximal k-cliques, k-clans and k-clubs by networkx.

Reads {"k": .., "vertices": .., "edges": [[u, v], ..]} and prints a list for each kind.
"""

import json
import sys
from collections.abc import Iterable

import networkx as nx

Group = frozenset[int]


def in_order(groups: list[Group]) -> list[list[int]]:
    return sorted((sorted(group) for group in groups), key=lambda g: (-len(g), g))


def main() -> None:
    problem = json.load(sys.stdin)
    graph = nx.empty_graph(problem["vertices"])
    graph.add_edges_from(problem["edges"])

    def cliques(vertices: Iterable[int]) -> list[Group]:
        power = nx.power(graph.subgraph(vertices).copy(), problem["k"])
        return [frozenset(clique) for clique in nx.find_cliques(power)]

    # A club is a k-clique of every subgraph that holds it.
    whole = cliques(graph)
    clubs: set[Group] = set()
    met, waiting = set(whole), list(whole)
    while waiting:
        group = waiting.pop()
        inner = cliques(group)
        if inner == [group]:
            clubs.add(group)
        waiting += set(inner) - met
        met.update(inner)
    kinds = {
        "clique": whole,
        "clan": [group for group in whole if group in clubs],
        "club": [club for club in clubs if not any(club < other for other in clubs)],
    }
    print(json.dumps({kind: in_order(groups) for kind, groups in kinds.items()}))


main()
