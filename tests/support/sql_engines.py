"""SQL engines for the tests. Each is a function from statements to the last one's first column.

A server lives in a temporary folder and listens on a socket there. Any error is a `Refused`.
"""

import os
import shutil
import sqlite3
import subprocess
import tempfile
import time
from contextlib import closing, contextmanager
from glob import glob

import duckdb


class Refused(Exception):
    pass


@contextmanager
def _embedded(module):
    with closing(module.connect(":memory:")) as db:

        def run(sql):
            try:
                return [row[0] for row in db.execute(sql).fetchall()]
            except module.Error as error:
                raise Refused(error) from None

        yield run


@contextmanager
def _served(account, set_up, serve, client):
    """Servers refuse to run as root, so root runs them under their own account."""
    with tempfile.TemporaryDirectory() as folder:
        user = account if os.geteuid() == 0 else None
        if user:
            shutil.chown(folder, user)
        options = {"user": user, "cwd": folder, "text": True, "env": os.environ | {"HOME": folder}}

        def words(command):
            return command.format(folder).split()

        def run(sql):
            done = subprocess.run(words(client), input=sql, capture_output=True, **options)
            if done.returncode:
                raise Refused(done.stderr)
            return done.stdout.splitlines()

        subprocess.run(words(set_up), check=True, capture_output=True, **options)
        with subprocess.Popen(words(serve), stderr=subprocess.DEVNULL, **options) as server:
            try:
                for _ in range(300):
                    if not subprocess.run(
                        words(client), input="", capture_output=True, **options
                    ).returncode:
                        break
                    time.sleep(0.1)
                yield run
            finally:
                server.terminate()


def postgres():
    programs = max(glob("/usr/lib/postgresql/*/bin"))  # where Debian keeps them
    return _served(
        "postgres",
        programs + "/initdb -D {0}/data -E UTF8 --no-locale --no-sync",
        programs + "/postgres -D {0}/data -k {0} -c listen_addresses=",
        programs + "/psql -h {0} -d postgres -XAtq -v ON_ERROR_STOP=1",
    )


def mysql():
    return _served(
        "mysql",
        "mariadb-install-db --no-defaults --datadir={0}/data",
        "/usr/sbin/mariadbd --no-defaults --datadir={0}/data --socket={0}/socket --skip-networking "
        "--skip-grant-tables",
        "mariadb --no-defaults --socket={0}/socket --default-character-set=utf8mb4 -NB test",
    )


@contextmanager
def spark():
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    from pyspark.errors import PySparkException
    from pyspark.sql import SparkSession

    builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
    with (
        tempfile.TemporaryDirectory() as folder,
        builder.config("spark.sql.warehouse.dir", folder).getOrCreate() as session,
    ):

        def run(sql):
            try:
                return [row[0] for row in session.sql(sql).collect()]
            except PySparkException as error:
                raise Refused(error) from None

        yield run


ENGINES = {
    "sqlite": lambda: _embedded(sqlite3),
    "duckdb": lambda: _embedded(duckdb),
    "postgres": postgres,
    "mysql": mysql,
    "spark": spark,
}
