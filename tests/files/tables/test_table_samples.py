"""Tables that hold several samples, wells or reservoirs."""

import pytest
from table_kinds import DAILY, HISTORY, POINTS, SURVEY, values

from zgas import files


@pytest.mark.parametrize(
    "text",
    [
        "Reservoir,p,Gp|A,300,0|A,200,5|B,250,0|B,150,4",
        "Zone,p,Gp|A,300,0|B,250,0|B,150,4|A,200,5",
        "Lease,p,Gp|A,300,0|,200,5|B,250,0|,150,4",
        "Field,Tank,p,Gp|X,A,300,0|X,A,200,5|X,B,250,0|X,B,150,4",
        "p,Gp|Reservoir A|300,0|200,5|Reservoir B|250,0|150,4",
        "Unit A|p,Gp|300,0|200,5||Unit B|p,Gp|250,0|150,4",
        "Well,p,Gp|A,300,0|B,250,0|B,150,4",
    ],
)
def test_reservoirs_are_not_pooled(read, text):
    with pytest.raises(files.FileError, match=r"2 samples \('.*A', '.*B'\)"):
        read(text, HISTORY)
    assert values(read(text, HISTORY, sample="b")) == [[250, 150], [0, 4]]


@pytest.mark.parametrize(
    "text",
    [
        "Case,p,Z|1,100,0.9|1,200,0.95|2,100,0.8|2,200,0.85",
        "p,Z|T = 100 C|100,0.9|200,0.95|T = 2|100,0.8|200,0.85",
        "p,Z,Origin|100,0.9,gas 1|100,0.8,gas 2|200,0.95,gas 1|200,0.85,gas 2",
    ],
)
def test_samples_are_not_pooled(read, text):
    with pytest.raises(files.FileError, match="2 samples"):
        read(text)
    assert values(read(text, sample="2")) == [[100, 200], [0.8, 0.85]]
    assert len(set(read(text, sample="all").labels)) == 2


def test_labels_that_are_no_samples(read):
    text = "Gauge,Method,p,Gp|Old,RFT,300,0|Old,PBU,280,1|New,RFT,250,3|New,PBU,200,5"
    assert read(text, HISTORY).carried["Gauge"] == ["Old", "Old", "New", "New"]
    text = "Formation,MD,TVD|Chalk,0,0|Chalk,100,100|Sand,200,200|Sand,300,290"
    assert read(text, SURVEY).rows.tolist() == [2, 3, 4, 5]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Bottle,p,T,Z|12,300,90,.99|12,200,90,.92|13,310,90,.95|13,210,90,.85", POINTS),
        ("Gravity,p,T,Z|.6,300,90,.99|.6,200,90,.92|.8,310,90,.95|.8,210,90,.85", POINTS),
        ("Segment,p,Gp|1,300,1|1,280,10|2,250,2|2,240,5", HISTORY),
        (
            "Date,API,THP,qg|2024-01-01,41,9,5|2024-01-01,42,8,3|2024-01-02,41,9,5|2024-01-02,42,8,3",
            DAILY,
        ),
    ],
)
def test_numbers_tell_samples_apart(read, text, wanted):
    with pytest.raises(files.FileError, match="2 samples"):
        read(text, wanted)


def test_numbered_isotherms_are_one_sample(read):
    assert read("Run,p,T,Z|1,300,90,.99|1,200,90,.92|2,300,150,1.02|2,200,150,.96").rows.size == 4


def test_a_label_in_the_middle_of_its_rows_is_refused(read):
    with pytest.raises(files.FileError, match="where each sample starts"):
        read("p,Z,Sample|3,.9,|2,.9,A|1,.9,|3,.8,|2,.8,B|1,.8,", sample="B")


def test_a_well_may_have_a_statistics_name(read):
    assert values(read("Well,p|A,1|A,2|SD,3|SD,4", sample="SD")) == [[3, 4]]
