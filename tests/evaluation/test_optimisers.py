import numpy as np
import pytest

from presemt_tools.learning.tuning.evolution import OPTIMISERS


def search(name, seed):
    """The distance from a peak of the best point in each generation."""
    optimiser = OPTIMISERS[name](np.random.default_rng(0).uniform(0.2, 0.6, (12, 4)), seed)
    nearest = []
    for _ in range(20):
        points = optimiser.ask()
        assert ((points >= 0) & (points <= 1)).all()
        distances = np.column_stack([np.linalg.norm(points - peak, axis=1) for peak in (0.68, 0.72)])
        optimiser.tell(-distances)
        nearest.append(distances.mean(axis=1).min())
    return nearest


@pytest.mark.parametrize("name", OPTIMISERS)
def test_each_climbs_a_hill_and_repeats_itself_by_its_seed(name):
    nearest = search(name, 1)
    assert min(nearest) < 0.5 * nearest[0]
    assert nearest == search(name, 1) != search(name, 2)
