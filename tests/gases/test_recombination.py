import pytest

from zgas._base import STANDARD
from zgas._gases._recombination import gas_equivalent, well_stream_gravity

FT3_PER_BARREL = 42 * 231 / 1728
API_45 = 141.5 / (131.5 + 45)


def test_whitson_and_brule_problem_9():
    # They print 0.9654, with their constants rounded to 133000 and 4580.
    field = STANDARD["field"]
    equivalent = gas_equivalent(API_45, field) * FT3_PER_BARREL
    assert equivalent == pytest.approx(133_000 * API_45 / (6084 / (45 - 5.9)), rel=2e-3)
    gravity = well_stream_gravity(0.71338, FT3_PER_BARREL / 11944, API_45, field)
    assert gravity == pytest.approx(0.9654, abs=1e-3)


def test_warmer_standard_conditions_give_more_volume():
    ratio = gas_equivalent(0.78, STANDARD["mpa"]) / gas_equivalent(0.78, STANDARD["metric"])
    assert ratio == pytest.approx(293.15 / 288.15)


def test_degrees_api_are_refused_with_their_specific_gravity():
    with pytest.raises(ValueError, match=r"45 °API is 0\.8017"):
        gas_equivalent(45, STANDARD["field"])
