"""Load FOLDER/g.graphml and FOLDER/g.csv in networkx and igraph; print what they hold."""

import csv
import json
import sys
from pathlib import Path

import igraph
import networkx


def main(folder: Path) -> None:
    found: dict[str, tuple[int, dict[str, int]]] = {}

    g = networkx.read_graphml(folder / "g.graphml")
    found["networkx graphml"] = g.number_of_edges(), {d["label"]: d["club"] for _, d in g.nodes(data=True)}
    h = igraph.Graph.Read_GraphML(str(folder / "g.graphml"))
    found["igraph graphml"] = h.ecount(), {v["name"]: int(v["club"]) for v in h.vs}

    with open(folder / "g.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    clubs = {row[end]: int(row[end.lower() + "_club"]) for row in rows for end in ("Source", "Target")}
    g = networkx.Graph((row["Source"], row["Target"]) for row in rows)
    found["networkx csv"] = g.number_of_edges() - networkx.number_of_selfloops(g), {v: clubs[v] for v in g}
    h = igraph.Graph.DictList(None, rows, edge_foreign_keys=("Source", "Target")).simplify()
    found["igraph csv"] = h.ecount(), {v["name"]: clubs[v["name"]] for v in h.vs}

    json.dump({name: {"edges": edges, "clubs": clubs} for name, (edges, clubs) in found.items()}, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
