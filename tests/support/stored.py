"""What a database holds, below lcadb; and the migrations of a later lcadb."""

import shutil

import sqlalchemy as sa

from lcadb.store import migration
from lcadb.store.engine import Engine

NEXT_REVISION = """
import sqlalchemy as sa
from alembic import op
revision, down_revision = "9000", "{newest}"
def upgrade():
    with op.batch_alter_table("versions", recreate="always" if op.get_bind().dialect.name == "sqlite" else "auto") as table:
        table.add_column(sa.Column("added", sa.Text))
    {then}
"""


def newer_scripts(folder, then=""):
    scripts = shutil.copytree(migration.SCRIPTS, folder / "scripts")
    text = NEXT_REVISION.format(newest=migration.known_revisions()[-1], then=then)
    (scripts / "versions/r9000_next.py").write_text(text)
    return scripts


def rows_in(location):
    engine = Engine(location)
    with engine.reading() as connection:
        names = sa.inspect(connection).get_table_names()
        rows = {name: sorted(map(repr, connection.exec_driver_sql(f'SELECT * FROM "{name}"'))) for name in names}
    engine.close()
    return rows
