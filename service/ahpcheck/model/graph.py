"""The graph of known pairs: items are vertices, judgments are edges."""

from collections.abc import Collection
from functools import lru_cache
from itertools import combinations

import numpy as np

from ahpcheck.model.arrays import Bools

Pair = tuple[int, int]
"""Two items, by their places among the labels."""


@lru_cache(maxsize=16)
def all_pairs(n: int) -> tuple[Pair, ...]:
    return tuple(combinations(range(n), 2))


def neighbour_masks(n: int, edges: Collection[Pair]) -> list[int]:
    masks = [0] * n
    for i, j in edges:
        masks[i] |= 1 << j
        masks[j] |= 1 << i
    return masks


def components(n: int, edges: Collection[Pair]) -> list[list[int]]:
    """The groups of items that are linked by comparisons, each in order."""
    if len(edges) > (n - 1) * (n - 2) // 2:
        return [list(range(n))]
    masks = neighbour_masks(n, edges)
    groups, unseen = [], (1 << n) - 1
    while unseen:
        frontier, group = unseen & -unseen, []
        while frontier:
            item = frontier.bit_length() - 1
            group.append(item)
            unseen &= ~(1 << item)
            frontier = (frontier | masks[item]) & unseen
        groups.append(sorted(group))
    return groups


def are_connected(known: Bools) -> Bools:
    """For graphs of shape (k, n, n), with a true diagonal."""
    reached = known[:, 0]
    while not reached.all():
        further = np.asarray((known @ reached[:, :, None])[:, :, 0])
        if np.array_equal(further, reached):
            break
        reached = further
    return np.asarray(reached.all(axis=1))


def cycle_memberships(n: int, edges: Collection[Pair]) -> dict[Pair, int]:
    """For each edge, the fundamental cycles that it lies on, as a bit mask.

    An edge with mask 0 is a bridge: nothing cross-checks it. Edges with the same mask lie on
    exactly the same cycles, so no inconsistency can tell them apart.
    """
    incident: list[list[tuple[int, Pair]]] = [[] for _ in range(n)]
    for edge in edges:
        incident[edge[0]].append((edge[1], edge))
        incident[edge[1]].append((edge[0], edge))

    forest: list[tuple[int, int, Pair]] = []
    seen: set[int] = set()
    for root in range(n):
        queue = [] if root in seen else [root]
        seen.add(root)
        for parent in queue:
            for child, edge in incident[parent]:
                if child not in seen:
                    seen.add(child)
                    queue.append(child)
                    forest.append((parent, child, edge))

    masks, leaving = {}, [0] * n
    in_forest = {edge for _, _, edge in forest}
    for cycle, edge in enumerate(edge for edge in edges if edge not in in_forest):
        masks[edge] = 1 << cycle
        leaving[edge[0]] ^= masks[edge]
        leaving[edge[1]] ^= masks[edge]
    for parent, child, edge in reversed(forest):
        masks[edge] = leaving[child]
        leaving[parent] ^= leaving[child]
    return masks
