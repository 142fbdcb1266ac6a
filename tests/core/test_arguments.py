"""What pandas, polars and NumPy hand over works as its plain Python form does."""

import io
import re
from collections import Counter
from functools import reduce

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from checkdigit3 import (
    CheckDigitError,
    InvalidValue,
    assign,
    diagnose,
    get_code,
    is_valid,
    recover,
    validate,
)
from checkdigit3.assignment import Register, next_ids
from checkdigit3.diagnosis import Tally, explain
from tests.support.paper import WORDS, codewords

CODE = get_code()
GAPS = [None, "", " ", "\t\u00a0", float("nan"), np.float32("nan"), pd.NA, pd.NaT]


@pytest.fixture(params=["float64", "float32", "Int64", "string", "object", "category"])
def frame(request):
    text = "name,id\nbolt,107\nnut,\n"
    return pd.read_csv(io.StringIO(text), dtype={"id": request.param})


def test_a_gap_in_a_column_is_filled(frame):
    mappings = dict(zip(frame.name, frame.id, strict=True)), frame.set_index("name").id.to_dict()
    assert list(map(assign, mappings)) == [{"bolt": "107", "nut": "219"}] * 2


def test_a_column_or_one_of_its_cells_is_known(frame):
    for known in (frame.id, frame.id.to_numpy(), frame.id[0]):
        assert assign(2, known=known) == ["219", "320"]
        assert recover("1??", known=known) == ["107"]
        assert diagnose(["102", "219"], known=known) == diagnose(["102", "219"], known=["107"])


def test_a_cell_is_one_value_and_a_column_is_many(frame):
    assert diagnose(frame.id[0]) == diagnose(107)
    for values, checked in ((frame.id, 2), (frame.id[1], 1)):
        diagnosis = diagnose(values)
        assert (diagnosis.checked, [one.lacks_id for one in diagnosis.failures]) == (
            checked,
            [True],
        )


def test_is_valid_takes_a_cell_and_refuses_a_column(frame):
    assert list(map(is_valid, frame.id)) == [True, False]
    with pytest.raises(CheckDigitError, match="is_valid takes one value, not Series"):
        is_valid(frame.id)


def test_a_series_is_a_list_of_names_whatever_its_index():
    assert assign(pd.Series(["bolt", "nut"], index=["a", "b"])) == {"bolt": "107", "nut": "219"}


@pytest.mark.parametrize("number", [np.int64, np.uint8, int])
def test_an_integer_is_a_count(number):
    assert assign(number(2)) == ["107", "219"]


@pytest.mark.parametrize("number", [np.int64, np.float32, np.array, float, str])
def test_one_number_is_one_value_or_one_known_id(number):
    assert diagnose(number(230)) == diagnose(["230"])
    assert assign(2, known=number(107)) == ["219", "320"]


@pytest.mark.parametrize("gap", GAPS, ids=repr)
def test_a_gap_is_filled_or_passed_over_but_is_no_name(gap):
    assert assign({"nut": gap}) == {"nut": "107"}
    assert assign(1, known=[gap, "107"]) == ["219"]
    for items in (gap, ["bolt", gap], {gap: "107"}):
        with pytest.raises(InvalidValue, match="an item has no name"):
            assign(items)


@pytest.mark.parametrize(
    "bad", ["nan", "None", "<NA>", "NaT", 0, 0.0, 107.5, np.inf, np.array([107, 219])]
)
def test_what_only_looks_like_a_gap_is_a_bad_id(bad):
    for call in (lambda: assign({"nut": bad}), lambda: assign(1, known=[bad])):
        with pytest.raises(InvalidValue, match="digit"):
            call()


def test_the_text_nan_is_a_name():
    assert assign(["nan", "None"]) == {"nan": "107", "None": "219"}


@pytest.mark.parametrize(
    "items", [2.5, np.float64(2), pd.Series([107, 219]), [["bolt"]], {7: None}]
)
def test_what_is_neither_a_name_nor_a_count_is_refused(items):
    with pytest.raises(CheckDigitError, match="a name is a string and a count an integer, unlike"):
        assign(items)


def explained(known):
    tally = Tally(CODE)
    tally.add("log", [1], [CODE.judge("102")])
    return explain(tally, known=known)


ITEMS = pd.DataFrame({"name": ["bolt", "nut"], "id": ["107", "219"]})
COLLECTIONS = {
    "text": lambda: pd.Series(["107", "219"]),
    "numbers with a gap": lambda: pd.Series([107, None, 219]),
    "polars": lambda: pl.Series([107, None, 219]),
    "NumPy": lambda: np.array([107, 219]),
    "another code's too": lambda: ["107", pd.NA, "100", "junk", " 219"],
    "an iterator": lambda: iter(["219", "107"]),
    "names by ID": lambda: {"107": "bolt", "219": "nut"},
    "counts by ID, with a bad ID": lambda: {"107": 321, "219": 459, "123": 1},
    "what assign returns": lambda: assign(["bolt", "nut"]),
    "numbers by name, with a gap": lambda: {"bolt": 107.0, "101": 219.0, "washer": None},
    "a column as rows": lambda: ITEMS[["id"]].to_numpy(),
    "a frame's values": lambda: ITEMS.values,
    "gaps by ID": lambda: pd.Series([None, None], index=ITEMS.id),
    "a Series of names by ID": lambda: ITEMS.set_index("id").name,
    "a Series of names by number": lambda: ITEMS.astype({"id": int}).set_index("id").name,
    "IDs by row number": lambda: ITEMS.id.to_dict(),
    "IDs by row number, with rows left out": lambda: {0: "107", 2: "219"},
    "rows from a database": lambda: [("107",), ("219",)],
    "records": lambda: ITEMS.to_dict("records"),
    "records by row number": lambda: ITEMS.to_dict("index"),
    "rooms and their IDs": lambda: {"101": "107", "102": "219"},
    "counts by number, one of which lost a digit": lambda: {107: 2, 219: 5, 17: 1},
    "bytes": lambda: np.array([b"107", b"219"]),
}


@pytest.mark.parametrize("make", COLLECTIONS.values(), ids=COLLECTIONS)
def test_a_collection_of_ids_is_read_by_its_values(make):
    assert next_ids(CODE, 2, make()) == ["320", "458"]
    assert registered(make()) == ["320", "458"]
    assert explained(make()) == explained(["107", "219"])
    assert explained(make()).failures[0].explanations[0][:2] == ("107", "single")


def test_a_number_keeps_back_the_id_with_its_zeros():
    assert set(CODE) - set(next_ids(CODE, 98, pd.Series([91, 0, None]))) == {"000", "091"}
    assert "000" in next_ids(CODE, 100, ["", None])


class Issued:
    def __contains__(self, word):
        return word in ("107", "219")


@pytest.mark.parametrize(
    "ids",
    [
        Issued(),
        "107, 219",
        pd.Series({"107": "bolt", "219": "nut"}),
        pd.Series(["107", "219", "107"]).value_counts(),
    ],
    ids=["only __contains__", "one text", "names by ID", "counts by ID"],
)
def test_what_has_the_ids_for_in_but_not_as_its_values_is_still_searched(ids):
    assert next_ids(CODE, 2, ids) == ["320", "458"]
    assert explained(ids) == explained(["107", "219"])
    assert registered(ids) == ["320", "458"]
    assert CODE.recover("1??", known=ids) == ["107"]


def registered(known, count=2):
    register = Register({"": CODE}, known)
    for number in range(count):
        register.enter(f"item {number}")
    return register.fill()


@pytest.mark.parametrize(
    "taken",
    [
        pd.Series(["107", "219"] * 13).value_counts(),  # 013 is a codeword too
        pd.Series(["107", "320"], index=["219", "458"]),
        {"107": 219},
    ],
)
def test_ids_on_both_sides_count(taken):
    assert not {"107", "219"} & {*next_ids(CODE, 50, taken), *registered(taken, 50)}
    assert explained(taken).failures[0].explanations[0][:2] == ("107", "single")


@pytest.mark.parametrize("rows", [1, 2, 200])
@pytest.mark.parametrize("part", [slice(None), slice(None, None, -1), slice(None, None, 2)])
def test_row_numbers_reserve_nothing(rows, part):
    column = pd.Series(["107"] * rows).iloc[part]
    for taken in (column, column.to_dict()):
        assert sorted(next_ids(CODE, 99, taken)) == [word for word in codewords() if word != "107"]


SPELLINGS = [str, int, float, np.int64, lambda word: f" {word} ", lambda word: str(int(word))]
COLUMNS = [
    list,
    set,
    iter,
    np.array,
    pd.Series,
    pl.Series,
    pd.Index,
    Counter,
    dict.fromkeys,
    lambda ids: dict(enumerate(ids)),
    lambda ids: {f"{101 + at}": word for at, word in enumerate(ids)},
    lambda ids: pd.Series(ids).value_counts(),
    lambda ids: pd.Series("bolt", index=ids),
    lambda ids: pd.Series(7, index=pd.MultiIndex.from_product([["bolt"], ids])),
    lambda ids: pd.DataFrame({"name": "bolt", "id": ids}).to_numpy(),
    lambda ids: pd.DataFrame({"name": "bolt", "id": ids}).to_dict("records"),
    lambda ids: pd.DataFrame({"name": "bolt", "id": ids}).itertuples(),
]
WRAPPERS = [lambda one: [one], lambda one: (None, one), lambda one: {"shelf": one, 3: "x"}]


@settings(max_examples=100)
@given(
    ids=st.lists(st.sampled_from(codewords()), min_size=1, max_size=12, unique=True).filter(
        lambda ids: ids != ["000"]  # as a key, a lone 0 is a row number
    ),
    spell=st.sampled_from(SPELLINGS),
    column=st.sampled_from(COLUMNS),
    wrappers=st.lists(st.sampled_from(WRAPPERS), max_size=2),
)
def test_whatever_shape_the_ids_are_in_none_is_given_out(ids, spell, column, wrappers):
    def taken():
        return reduce(lambda one, wrap: wrap(one), wrappers, column(list(map(spell, ids))))

    # Asked for too many, each says how many are free. Then it has to give out just those.
    for give_out in (
        lambda count: next_ids(CODE, count, taken()),
        lambda n: registered(taken(), n),
    ):
        with pytest.raises(CheckDigitError, match=r"has only \d+ free") as refusal:
            give_out(100)
        free = int(re.search(r"only (\d+)", str(refusal.value))[1])
        assert set(ids).isdisjoint(give_out(free))


def test_ids_that_are_nested_without_end_are_refused():
    taken = ["107"]
    taken.append(taken)
    with pytest.raises(CheckDigitError, match="nested without end"):
        next_ids(CODE, 1, taken)


class Stock(pd.DataFrame):
    pass


@pytest.mark.parametrize("make", [pd.DataFrame, Stock, pl.DataFrame, pl.LazyFrame])
def test_a_whole_data_frame_is_refused(make):
    whole = make({"107": ["219"]})  # its heading would pass as an ID, and as a name
    for call in (
        lambda: diagnose(whole),
        lambda: assign(whole),
        lambda: diagnose("102", known=whole),
        lambda: assign(1, known=whole),
        lambda: recover("1??", known=whole),
        lambda: next_ids(CODE, 1, whole),
        lambda: Register({"": CODE}, whole),
        lambda: explained(whole),
    ):
        with pytest.raises(CheckDigitError, match=r"give one column, .* not a whole data frame"):
            call()


def test_a_series_with_a_row_called_columns_is_no_data_frame():
    assert assign(1, known=pd.Series({"columns": "107"})) == ["219"]


def test_is_valid_and_validate_take_the_issued_ids(frame):
    assert [word for word in WORDS[100:320] if is_valid(word, known=frame.id)] == ["107"]
    assert validate(" 107.0", known=frame.id) == "107"
    with pytest.raises(InvalidValue, match="'219': a codeword, but not issued") as caught:
        validate("219", known=frame.id)
    assert caught.value.reason == "not-issued"


def test_options_act_beside_known():
    assert (is_valid(91, known=[91], pad=True), is_valid(91, known=["091"])) == (True, False)
    assert (is_valid(" 107", known="107", strict=True), is_valid("107", known=[])) == (False, False)


@pytest.mark.parametrize("function", [is_valid, validate, diagnose])
def test_a_bad_entry_of_known_is_not_blamed_on_the_value(function):
    with pytest.raises(InvalidValue, match=r"^in known, '123': bad checksum"):
        function("107", known=["107", "123"])
