"""The SQL predicate, on all 1,000 words in real engines. Three of them need `-m external`."""

import pytest

from tests.support.paper import DUNNING, WORDS
from tests.support.sql_engines import ENGINES, Refused

JUNK = ["", "91", "0132", "1320", " 132", "132132"]
LOOK_ALIKES = ["132 ", "13²", "１３２"]
NAMES = ["id", "order", "user", "Bin No", "a\"`]); --'"]


@pytest.fixture(
    scope="module",
    params=[
        pytest.param(name, marks=() if name in ("sqlite", "duckdb") else pytest.mark.external)
        for name in ENGINES
    ],
)
def engine(request):
    with ENGINES[request.param]() as run:
        yield request.param, run


def fill(engine, column, values, charset="utf8mb4"):
    """Make the table t, with each value in `column` and in `v`, and a NULL too."""
    dialect, run = engine
    quote = "`" if dialect in ("mysql", "spark") else '"'
    name = quote + column.replace(quote, quote * 2) + quote
    rows = ", ".join([*(f"('{value}', '{value}')" for value in values), "(NULL, 'null')"])
    if dialect == "spark":
        run(f"CREATE OR REPLACE TEMP VIEW t ({name}, v) AS VALUES {rows}")
    else:
        run("DROP TABLE IF EXISTS t")
        lenient = f"CHARACTER SET {charset} COLLATE {charset}_unicode_ci" * (dialect == "mysql")
        run(f"CREATE TABLE t ({name} VARCHAR(9), v VARCHAR(9)) {lenient}")
        run(f"INSERT INTO t VALUES {rows}")
    return name


def assert_splits(run, predicate, rows):
    assert sorted(run(f"SELECT v FROM t WHERE {predicate}")) == DUNNING
    assert int(run(f"SELECT count(*) FROM t WHERE NOT {predicate}")[0]) == rows + 1 - 100


@pytest.mark.parametrize("column", NAMES)
def test_a_dialect_is_exact(cli, engine, column):
    dialect, run = engine
    result = cli(f"table --format sql --dialect {dialect} --column", column)
    name = fill(engine, column, values := WORDS + JUNK + LOOK_ALIKES)
    assert_splits(run, result.out, len(values))
    assert result.err == ""
    if dialect != "spark":
        run("DROP TABLE t")
        run(f"CREATE TABLE t ({name} VARCHAR(9) CHECK ({result.out}))")
        run("INSERT INTO t VALUES ('091')")
        for value in ("'123'", "NULL"):
            with pytest.raises(Refused):
                run(f"INSERT INTO t VALUES ({value})")


def test_an_ordinary_name_needs_no_dialect(cli, engine):
    fill(engine, "bin_id", values := WORDS + JUNK, "utf16")
    for options in ("", f"--dialect {engine[0]}"):
        result = cli(f"table --format sql --column bin_id {options}")
        assert_splits(engine[1], result.out, len(values))
        assert result.err == ""


def test_a_misspelt_name_is_an_error(cli, engine):
    fill(engine, "id", WORDS)
    for options in ("", f"--dialect {engine[0]}"):
        predicate = cli(f"table --format sql --column ib {options}").out
        with pytest.raises(Refused, match="ib"):
            engine[1](f"SELECT v FROM t WHERE NOT {predicate}")


@pytest.mark.parametrize(
    "column",
    [*NAMES[1:], "ID", "current_date", "true", "rowid", "key", "1st", "rank", "system", "row"],
)
def test_any_other_name_is_quoted_with_a_note(cli, column):
    result = cli("table --format sql --column", column)
    assert result.out.startswith('("' + column.replace('"', '""') + '" IS NOT NULL AND')
    assert (result.status, "--dialect" in result.err) == (0, True)


def test_the_note_names_sqlite_and_a_dot(cli):
    note = cli("table --format sql -c stock.id").err
    assert ("SQLite" in note, "A dot is part of the name" in note) == (True, True)


def test_sql_server_which_no_test_runs_has_no_test_of_length(cli):
    assert cli("table --format sql --dialect sqlserver -c a]b").out.startswith(
        "([a]]b] IS NOT NULL AND [a]]b] COLLATE Latin1_General_BIN2 IN ('000', "
    )
