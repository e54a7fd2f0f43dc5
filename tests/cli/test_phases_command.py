"""zgas phases, and the other commands' warning of liquid."""

import pytest

import zgas

CONDENSATE = "--gas examples/condensate.csv --units field"


def test_it_prints_the_dew_point_the_extremes_and_a_depletion(run, tmp_path):
    result = run(f"phases {CONDENSATE} --temperature 186 --dew-point 4015 --plot p.png")
    assert (result.status, result.err) == (0, "")
    for part in ("Dew point at 186 degF: 4015 psia", "cricondentherm", "z_two_phase", "tuned to"):
        assert part in result.out
    assert (tmp_path / "p.png").stat().st_size


def test_the_table_is_that_of_the_saved_gas(run, rows):
    run(f"phases {CONDENSATE} --temperature 186 --dew-point 4015 --save tuned.json")
    found = rows("phases --gas tuned.json --temperature 186 --pressure 5000 2000")
    cell = zgas.load("tuned.json").depletion([5000, 2000], 186)
    assert [row["phases"] for row in found] == [1, 2]
    assert [row["z_two_phase"] for row in found] == pytest.approx(cell.z_two_phase)
    assert [row["liquid"] for row in found] == pytest.approx(100 * cell.liquid)


@pytest.mark.parametrize(("name", "kelvin"), [("I", 239.8), ("III", 260.2)])
def test_zhous_gases(rows, name, kelvin):
    found = rows(f"phases --gas examples/zhou_gases.csv --sample {name} --units si")
    assert found[1]["point"] == "cricondentherm"
    assert found[1]["temperature"] == pytest.approx(kelvin, abs=0.1)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--gravity 0.7 --units field", "need a composition"),
        (f"{CONDENSATE} --dew-point 4015", "--dew-temperature"),
        (f"{CONDENSATE} --save gas.json", "without --dew-point"),
    ],
)
def test_refusals(run, options, cause):
    result = run(f"phases {options}")
    assert result.status != 0
    assert cause in result.err


@pytest.mark.parametrize(
    "command",
    [
        "z --pressure 2000 --temperature 186",
        "table --pressure 1000:5000:5 --temperature 186",
        "well --depth 8000 --wellhead-pressure 2000 --wellhead-temperature 150 "
        "--bottomhole-temperature 186",
    ],
)
def test_other_commands_warn_of_liquid(run, command):
    result = run(f"{command} {CONDENSATE}")
    assert result.status == 0
    assert "liquid" in result.err
    assert "dew point" in result.err


def test_a_state_that_is_left_out_has_no_count_of_phases(rows):
    found = rows(f"phases {CONDENSATE} --temperature 186 --pressure 2000 50000 --on-range nan")
    assert [row["phases"] for row in found] == [2, None]
