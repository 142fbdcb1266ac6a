"""The words that some SQL engine does not read, written bare, as the name of a column.

They are those of SQLite, DuckDB, PostgreSQL, MariaDB and Spark that failed when each engine's
keywords were tried in all five, and the reserved words of SQL Server and MySQL 8.
"""

_WORDS = """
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
KEYWORDS = frozenset(_WORDS.split())
