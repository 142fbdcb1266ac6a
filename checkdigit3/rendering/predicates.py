"""A code as a test that another system can run."""

import re
from typing import Literal

from ..errors import CheckDigitError
from ..lookup import Code
from ..values import DIGITS

Dialect = Literal["sqlite", "duckdb", "postgres", "mysql", "spark", "sqlserver"]

# Each engine's quotes, and what to compare. SQLite takes a misspelt name in double quotes for a
# string. MySQL overlooks trailing spaces, and some collations take 13² for 132. SQL Server
# overlooks them too, but there a test of length would reject every ID in a padded CHAR(5).
_ENGINES: dict[Dialect, tuple[tuple[str, str], str]] = {
    "sqlite": (("`", "`"), "{0}"),
    "duckdb": (('"', '"'), "{0}"),
    "postgres": (('"', '"'), "{0}"),
    "mysql": (("`", "`"), "CAST(CONVERT({0} USING utf8mb4) AS BINARY)"),
    "spark": (("`", "`"), "{0}"),
    "sqlserver": (("[", "]"), "{0} COLLATE Latin1_General_BIN2"),
}
# The words that some engine does not read, written bare, as the name of a column: those of SQLite,
# DuckDB, PostgreSQL, MariaDB and Spark that failed when each engine's keywords were tried in all
# five, and the reserved words of SQL Server and MySQL 8.
_KEYWORDS = """
accessible add all alter analyse analyze and anti any array as asc asensitive asof asymmetric at
authorization autoincrement backup before begin between bigint binary blob both break browse bulk
by call cascade case cast catch change char character check checkpoint close clustered cmax cmin
coalesce collate collation column commit compute concurrently condition constraint contains
containstable continue convert create cross cube cume_dist current current_catalog current_database
current_date current_path current_role current_schema current_time current_timestamp current_user
cursor database databases day_hour day_microsecond day_minute day_second dbcc deallocate dec
decimal declare default deferrable delayed delete delete_domain_id dense_rank deny desc describe
deterministic disk distinct distinctrow distributed div do do_domain_ids double drop dual dump each
else elseif empty enclosed end errlvl escape escaped except exec execute exists exit explain
external false fetch file fillfactor first_value float float4 float8 for force foreign freetext
freetexttable freeze from full fulltext function generated get glob goto grant group grouping
grouping__id groups having high_priority holdlock hour_microsecond hour_minute hour_second identity
identity_insert identitycol if ignore ignore_domain_ids ilike in index infile initially inner inout
insensitive insert int int1 int2 int3 int4 int8 integer intersect interval into io_after_gtids
io_before_gtids is isnull iterate join json_table key keys kill lag lambda last_value lateral lead
leading leave left like limit linear lineno lines load localtime localtimestamp lock long longblob
longtext loop low_priority manual master_bind master_demote_to_replica master_demote_to_slave
master_ssl_verify_server_cert match maxvalue mediumblob mediumint mediumtext member merge middleint
minute_microsecond minute_second mod modifies national natural no_write_to_binlog nocheck
nonclustered not nothing notnull nth_value ntile null nullif numeric of off offset offsets oid on
only open opendatasource openquery openrowset openxml optimize optimizer_costs option optionally or
order out outer outfile over overlaps page_checksum parallel parse_vcol_expr partition percent
percent_rank pivot pivot_longer pivot_wider placing plan portion positional precision primary print
proc procedure public purge qualify raise raiserror range rank read read_write reads readtext real
reconfigure recursive ref_system_id references regexp release rename repeat replace replication
require resignal restore restrict return returning revert revoke right rlike rollback row
row_number rowcount rowguidcol rowid rows rule save schema schemas second_microsecond securityaudit
select semantickeyphrasetable semanticsimilaritydetailstable semanticsimilaritytable semi sensitive
separator session_user set setuser show shutdown signal similar smallint some spatial specific sql
sql_big_result sql_calc_found_rows sql_small_result sqlexception sqlstate sqlwarning ssl starting
statistics stats_auto_recalc stats_persistent stats_sample_pages stored straight_join summarize
symmetric system system_user table tableoid tablesample terminated textsize then throw tinyblob
tinyint tinytext to top trailing tran transaction trigger true truncate try try_convert tsequal
undo union unique unlock unpack unpivot unsigned update updatetext usage use user using utc_date
utc_time utc_timestamp values varbinary varchar varcharacter variadic varying verbose view virtual
waitfor when where while window with within write writetext xmax xmin xor year_month zerofill
"""


def as_regex(code: Code) -> str:
    """Write an anchored POSIX extended regular expression."""
    branches = (
        f"{digit}({'|'.join(word[1:] for word in code if word[0] == digit)})" for digit in DIGITS
    )
    return f"^({'|'.join(branches)})$\n"


def is_plain(column: str) -> bool:
    """Tell whether every engine reads this name, written bare, as the column of that name."""
    return bool(re.fullmatch("[a-z][a-z0-9_]*", column)) and column not in _KEYWORDS.split()


def as_sql(code: Code, column: str, dialect: Dialect | None) -> str:
    """Write a predicate that is never NULL, so that a missing ID fails CHECK and matches NOT."""
    if not column or not column.isprintable():
        raise CheckDigitError(f"{column!r} cannot be the name of a SQL column")
    (opening, closing), test = _ENGINES[dialect or "postgres"]
    name = opening + column.replace(closing, closing * 2) + closing
    if dialect is None and is_plain(column):
        name = column
    words = ", ".join(f"'{word}'" for word in code)
    return f"({name} IS NOT NULL AND {test.format(name)} IN ({words}))\n"
