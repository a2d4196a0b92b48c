"""Finding the regions of failure, and a sampling density that covers all of them."""

import numpy as np
from attrs import evolve, frozen

from .chunks import generator
from .form import form, search
from .mixture import Mixture
from .normal import Array, Phi
from .problem import Problem
from .sampling import counted
from .subset import descend

_MOST_STARTS = 100
_MOST_DESIGN_POINTS = 100
_MOST_CLUSTERS = 12
_NEGLIGIBLE = 1e-4  # of the likeliest design point's probability
_ROUNDS = 3


@frozen(eq=False)
class Exploration:
    """What is known of the regions of failure. With none found there is no `proposal`."""

    form_beta: float | None  # what a search from the origin finds
    design_points: list[Array]
    proposal: Mixture | None  # None if no failure was found
    pf: float = 0.0  # a first estimate, and the squared coefficient of variation of one sample
    variance: float = np.inf
    subset_pf: float = 0.0


def explore(problem: Problem, seed: int) -> Exploration:
    """Looks for failure by FORM, by subset simulation and by widely spread samples."""
    random = generator(seed, 800)
    size = 1000 if problem.costly else 20_000
    reached, reached_weights, subset_pf = _descents(problem, size // 4, random)
    first = form(problem.g, problem.dimension)
    form_beta = float(first.beta[0]) if first.converged[0] else None
    outliers = _far_failures(problem, size, random)
    starts = np.concatenate(
        [
            *(_diverse(u, 12 if u is reached[0] else 2) for u in reached),
            _diverse(outliers, 6 if problem.costly else _MOST_STARTS),
        ],
        axis=1,
    )
    points, corners = _design_points(problem, starts, first.u if form_beta is not None else None)
    anchors = _likely([*points, *corners])
    if not anchors and not subset_pf:
        return Exploration(form_beta, [], None)
    unsafe = np.concatenate(reached, axis=1) if subset_pf else np.array(anchors).T
    weights = reached_weights if subset_pf else np.ones(len(anchors))
    proposal = _fitted(_first_guess(anchors, unsafe), len(anchors), unsafe, weights)
    for round_ in range(_ROUNDS + 1):
        u = proposal.draw(random, size)
        g = problem.unsafe_g(u)
        weights = proposal.weights(u[:, g < 0])
        if round_ < _ROUNDS and weights.sum() > 0:
            proposal = _fitted(proposal, len(anchors), u[:, g < 0], weights)
    tally = counted(np.where(g < 0, -1.0, 1.0), lambda _: weights)
    return Exploration(
        form_beta,
        _likely(points),
        proposal,
        tally.failing / size,
        tally.cov() ** 2 * size,
        subset_pf,
    )


def _descents(
    problem: Problem, size: int, random: np.random.Generator
) -> tuple[list[Array], Array, float]:
    """Failures reached on the margin and on each branch, their weights, and the largest pf."""
    reached, weights = [], []
    for margin in (problem.margin, *(() if problem.costly else problem.branches)):
        descent = descend(evolve(problem, margin=margin), size, random)
        u = descent.unsafe
        if margin is not problem.margin and u.size:
            u = u[:, problem.unsafe_g(u) < 0]
        reached.append(u)
        weights.append(np.full(u.shape[1], descent.pf / max(descent.unsafe.shape[1], 1)))
    return reached, np.concatenate(weights), max(float(w.sum()) for w in weights)


def _far_failures(problem: Problem, size: int, random: np.random.Generator) -> Array:
    """Wide samples, the axes and the diagonal find regions that no gradient leads to."""
    dimension = problem.dimension
    wide = [spread * random.standard_normal((dimension, size)) for spread in (1.5, 2, 3, 4.5)]
    directions = np.column_stack([np.eye(dimension), np.full(dimension, dimension**-0.5)])
    axes = [radius * directions for radius in (3, -3, 4.5, -4.5, 6, -6, 8, -8)]
    return np.concatenate([u[:, problem.unsafe_g(u) < 0] for u in (*wide, *axes)], axis=1)


def _diverse(points: Array, most: int) -> Array:
    """The nearest point, and then each nearest one that does not lie behind those chosen."""
    sizes = np.sum(points**2, axis=0)
    open_, chosen = np.ones(len(sizes), dtype=bool), list[int]()
    while open_.any() and len(chosen) < most:
        chosen.append(best := int(np.argmin(np.where(open_, sizes, np.inf))))
        open_ &= points[:, best] @ points < 0.8 * sizes[best]
        open_[best] = False
    return points[:, chosen]


def _design_points(
    problem: Problem, starts: Array, known: Array
) -> tuple[list[Array], list[Array]]:
    """The distinct design points, and the failures nearest the origin where a search finds none."""
    found: list[Array] = [] if known is None else [known[:, 0]]
    corners: list[Array] = []
    if starts.size:
        starts = _pulled_in(problem, starts)
        searched = search(problem.g, starts, iterations=20 if problem.costly else 60)
        nearer = np.sum(searched.u**2, axis=0) <= np.sum(starts**2, axis=0) + 1e-3
        good = searched.converged & (searched.beta > 0) & nearer
        found += list(searched.u[:, good].T)
        # A search stalls at a kink, but has often got closer than its start.
        improved = nearer & (problem.unsafe_g(1.05 * searched.u) < 0)
        stalled: Array = np.where(improved, searched.u, starts)
        corners = list(stalled[:, ~good].T)
    points = _distinct(found, [])
    return points, _distinct(corners, points)


def _pulled_in(problem: Problem, points: Array) -> Array:
    """Along the ray from the origin, to where failure begins."""
    safe, unsafe = np.zeros(points.shape[1]), np.ones(points.shape[1])
    for _ in range(10):
        middle = (safe + unsafe) / 2
        fails = problem.unsafe_g(points * middle) < 0
        safe, unsafe = np.where(fails, safe, middle), np.where(fails, middle, unsafe)
    return points * unsafe


def _distinct(points: list[Array], known: list[Array]) -> list[Array]:
    kept: list[Array] = []
    for point in sorted(points, key=np.linalg.norm):
        if all(np.linalg.norm(point - other) > 0.7 for other in (*known, *kept)):
            kept.append(point)
    return kept


def _likely(points: list[Array]) -> list[Array]:
    chances = [Phi(-np.linalg.norm(point)) for point in points]
    kept = [
        point
        for point, chance in zip(points, chances, strict=True)
        if chance >= _NEGLIGIBLE * max(chances) > 0
    ]
    return sorted(kept, key=np.linalg.norm)[:_MOST_DESIGN_POINTS]


def _first_guess(anchors: list[Array], unsafe: Array) -> Mixture:
    """The components: the origin, the origin widened, the anchors, and then those that may move."""
    dimension = len(unsafe)
    clusters = _diverse(unsafe, max(1, min(_MOST_CLUSTERS, 60 // dimension)))
    origin = np.zeros(dimension)
    centres = np.array([origin, origin, *anchors, unsafe.mean(axis=1), *clusters.T]).T
    spreads = np.ones(centres.shape[1])
    spreads[1] = 1.5
    return Mixture(centres, spreads, np.full(len(spreads), 1 / len(spreads)))


def _fitted(mixture: Mixture, anchors: int, unsafe: Array, weights: Array) -> Mixture:
    """Weighted expectation-maximisation. Floors on the shares keep every region in view."""
    dimension, fixed = len(unsafe), 2 + anchors
    weights = weights / weights.sum()
    chances = Phi(-np.linalg.norm(mixture.centres[:, 2:fixed], axis=0)) ** 0.5
    floors = np.full(len(mixture.shares), 0.002)
    floors[:2] = 0.05
    floors[2:fixed] += 0.3 * chances / max(chances.sum(), 1e-300)
    for _ in range(4):
        ratios = mixture.log_ratios(unsafe)
        belongs = np.exp(ratios - ratios.max(axis=0))
        belongs *= weights / belongs.sum(axis=0)
        shares = belongs.sum(axis=1)
        centres, spreads = mixture.centres.copy(), mixture.spreads.copy()
        for k in np.flatnonzero(shares > 1e-9):
            own = belongs[k] / shares[k]
            if k >= fixed:
                centres[:, k] = np.einsum("ij,j->i", unsafe, own)
            if k >= fixed and dimension > 5 and 1 / np.sum(own**2) > 50:
                # In many dimensions a region can be a shell, which only a spread can follow.
                variance = np.einsum("ij,j->", (unsafe - centres[:, k, None]) ** 2, own) / dimension
                spreads[k] = np.sqrt(np.clip(variance, 0.7, 4))
        spreads[1] = np.sqrt(max(np.einsum("ij,ij,j->", unsafe, unsafe, weights) / dimension, 1.1))
        mixture = Mixture(centres, spreads, (shares + floors) / (shares + floors).sum())
    return mixture
