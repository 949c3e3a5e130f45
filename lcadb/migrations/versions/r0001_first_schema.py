"""First schema"""

import sqlalchemy as sa
from alembic import op

from lcadb.schema.columns import Instant, Key, Number

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "access_log",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("time", Instant(), nullable=False),
        sa.Column("user_name", Key(), nullable=True),
        sa.Column("action", Key(), nullable=False),
        sa.Column("target", Key(), nullable=False),
        sa.Column("address", Key(), nullable=False),
        sa.Column("client", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_access_log")),
    )
    with op.batch_alter_table("access_log", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_access_log_time"), ["time"], unique=False)

    op.create_table(
        "audit_log",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("time", Instant(), nullable=False),
        sa.Column("user_name", Key(), nullable=False),
        sa.Column("action", Key(), nullable=False),
        sa.Column("target", Key(), nullable=False),
        sa.Column("detail", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_audit_log")),
    )
    with op.batch_alter_table("audit_log", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_audit_log_time"), ["time"], unique=False)

    op.create_table(
        "classes",
        sa.Column("system", Key(), nullable=False),
        sa.Column("code", Key(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("parent", Key(), nullable=True),
        sa.Column("path", Key(), nullable=False),
        sa.Column("code_folded", Key(), nullable=False),
        sa.Column("name_folded", Key(), nullable=False),
        sa.PrimaryKeyConstraint("system", "code", name=op.f("pk_classes")),
    )
    with op.batch_alter_table("classes", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_classes_code_folded"), ["code_folded"], unique=False)
        batch_op.create_index(batch_op.f("ix_classes_name_folded"), ["name_folded"], unique=False)
        batch_op.create_index(batch_op.f("ix_classes_system_path"), ["system", "path"], unique=False)

    op.create_table(
        "counters",
        sa.Column("name", Key(), nullable=False),
        sa.Column("value", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_counters")),
    )
    op.create_table(
        "factor_sets",
        sa.Column("name", Key(), nullable=False),
        sa.Column("method", Key(), nullable=False),
        sa.Column("factors", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_factor_sets")),
    )
    op.create_table(
        "files",
        sa.Column("sha256", Key(), nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("datasets", sa.Integer(), nullable=True),
        sa.PrimaryKeyConstraint("sha256", name=op.f("pk_files")),
    )
    op.create_table(
        "methods",
        sa.Column("name_folded", Key(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("categories", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("name_folded", name=op.f("pk_methods")),
    )
    op.create_table(
        "organisations",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", Key(), nullable=False),
        sa.Column("name_folded", Key(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_organisations")),
        sa.UniqueConstraint("name_folded", name=op.f("uq_organisations_name_folded")),
    )
    op.create_table(
        "substances",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", Key(), nullable=False),
        sa.Column("cas", Key(), nullable=True),
        sa.Column("formula", sa.Text(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("parent_key", sa.Integer(), nullable=True),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_substances")),
    )
    op.create_table(
        "tallies",
        sa.Column("name", Key(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.Column("expires_at", Instant(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_tallies")),
    )
    op.create_table(
        "terms",
        sa.Column("term", Key(), nullable=False),
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("weight", sa.SmallInteger(), nullable=False),
        sa.PrimaryKeyConstraint("term", "version_key", name=op.f("pk_terms")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "aliases",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("substance_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("is_id", sa.Boolean(), nullable=False),
        sa.Column("language", sa.Text(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("factor", Number(), nullable=True),
        sa.Column("folded", Key(), nullable=False),
        sa.ForeignKeyConstraint(
            ["organisation_key"], ["organisations.key"], name=op.f("fk_aliases_organisation_key"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["substance_key"], ["substances.key"], name=op.f("fk_aliases_substance_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_aliases")),
    )
    with op.batch_alter_table("aliases", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_aliases_substance_key"), ["substance_key"], unique=False)

    op.create_table(
        "collections",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", Key(), nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("access", Key(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("created_at", Instant(), nullable=False),
        sa.ForeignKeyConstraint(
            ["organisation_key"], ["organisations.key"], name=op.f("fk_collections_organisation_key")
        ),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_collections")),
        sa.UniqueConstraint("name", name=op.f("uq_collections_name")),
    )
    op.create_table(
        "file_chunks",
        sa.Column("sha256", Key(), nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["sha256"], ["files.sha256"], name=op.f("fk_file_chunks_sha256"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("sha256", "position", name=op.f("pk_file_chunks")),
    )
    op.create_table(
        "olca_entities",
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("type", Key(), nullable=False),
        sa.Column("id", Key(), nullable=False),
        sa.Column("content", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["organisation_key"],
            ["organisations.key"],
            name=op.f("fk_olca_entities_organisation_key"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("organisation_key", "type", "id", name=op.f("pk_olca_entities")),
    )
    op.create_table(
        "uploads",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("id", Key(), nullable=False),
        sa.Column("collection", Key(), nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("user_name", sa.Text(), nullable=False),
        sa.Column("file_name", sa.Text(), nullable=False),
        sa.Column("status", Key(), nullable=False),
        sa.Column("stage", sa.Text(), nullable=False),
        sa.Column("percent", sa.Integer(), nullable=False),
        sa.Column("created_at", Instant(), nullable=False),
        sa.Column("result", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["organisation_key"], ["organisations.key"], name=op.f("fk_uploads_organisation_key")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_uploads")),
        sa.UniqueConstraint("id", name=op.f("uq_uploads_id")),
    )
    op.create_table(
        "users",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", Key(), nullable=False),
        sa.Column("name_folded", Key(), nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("active", sa.Boolean(), nullable=False),
        sa.Column("password_hash", sa.Text(), nullable=True),
        sa.Column("created_at", Instant(), nullable=False),
        sa.ForeignKeyConstraint(["organisation_key"], ["organisations.key"], name=op.f("fk_users_organisation_key")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_users")),
        sa.UniqueConstraint("name_folded", name=op.f("uq_users_name_folded")),
    )
    with op.batch_alter_table("users", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_users_organisation_key"), ["organisation_key"], unique=False)

    op.create_table(
        "backgrounds",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", Key(), nullable=False),
        sa.ForeignKeyConstraint(
            ["collection_key"], ["collections.key"], name=op.f("fk_backgrounds_collection_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("collection_key", "position", name=op.f("pk_backgrounds")),
    )
    op.create_table(
        "datasets",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("id", Key(), nullable=False),
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("hide_amounts", sa.Boolean(), nullable=False),
        sa.Column("given_id", Key(), nullable=True),
        sa.ForeignKeyConstraint(["collection_key"], ["collections.key"], name=op.f("fk_datasets_collection_key")),
        sa.ForeignKeyConstraint(["organisation_key"], ["organisations.key"], name=op.f("fk_datasets_organisation_key")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_datasets")),
        sa.UniqueConstraint("id", name=op.f("uq_datasets_id")),
    )
    with op.batch_alter_table("datasets", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_datasets_collection_key"), ["collection_key"], unique=False)

    op.create_table(
        "flows",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("flow", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("compartment", sa.Text(), nullable=True),
        sa.Column("subcompartment", sa.Text(), nullable=True),
        sa.Column("category", sa.Text(), nullable=True),
        sa.Column("subcategory", sa.Text(), nullable=True),
        sa.Column("flow_id", sa.Text(), nullable=True),
        sa.Column("cas", sa.Text(), nullable=True),
        sa.Column("chemical_formula", sa.Text(), nullable=True),
        sa.Column("name_folded", Key(), nullable=False),
        sa.Column("cas_plain", Key(), nullable=True),
        sa.Column("organisation_key", sa.Integer(), nullable=True),
        sa.Column("substance_key", sa.Integer(), nullable=True),
        sa.Column("alias_key", sa.Integer(), nullable=True),
        sa.Column("matched_by", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["collection_key"], ["collections.key"], name=op.f("fk_flows_collection_key")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_flows")),
    )
    with op.batch_alter_table("flows", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_flows_cas_plain"), ["cas_plain"], unique=False)
        batch_op.create_index(batch_op.f("ix_flows_collection_key"), ["collection_key"], unique=False)
        batch_op.create_index(batch_op.f("ix_flows_name_folded"), ["name_folded"], unique=False)
        batch_op.create_index(batch_op.f("ix_flows_substance_key"), ["substance_key"], unique=False)

    op.create_table(
        "members",
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("organisation_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.ForeignKeyConstraint(
            ["collection_key"], ["collections.key"], name=op.f("fk_members_collection_key"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(["organisation_key"], ["organisations.key"], name=op.f("fk_members_organisation_key")),
        sa.PrimaryKeyConstraint("collection_key", "organisation_key", name=op.f("pk_members")),
    )
    op.create_table(
        "tokens",
        sa.Column("id", Key(), nullable=False),
        sa.Column("user_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("sha256", Key(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("is_session", sa.Boolean(), nullable=False),
        sa.Column("created_at", Instant(), nullable=False),
        sa.Column("expires_at", Instant(), nullable=False),
        sa.Column("revoked_at", Instant(), nullable=True),
        sa.ForeignKeyConstraint(["user_key"], ["users.key"], name=op.f("fk_tokens_user_key"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tokens")),
        sa.UniqueConstraint("sha256", name=op.f("uq_tokens_sha256")),
    )
    with op.batch_alter_table("tokens", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_tokens_user_key"), ["user_key"], unique=False)

    op.create_table(
        "provider_choices",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("collection_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("dataset_key", sa.Integer(), autoincrement=False, nullable=True),
        sa.Column("flow", sa.Text(), nullable=False),
        sa.Column("provider_id", Key(), nullable=True),
        sa.ForeignKeyConstraint(
            ["collection_key"], ["collections.key"], name=op.f("fk_provider_choices_collection_key"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["dataset_key"], ["datasets.key"], name=op.f("fk_provider_choices_dataset_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_provider_choices")),
    )
    with op.batch_alter_table("provider_choices", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_provider_choices_collection_key"), ["collection_key"], unique=False)

    op.create_table(
        "versions",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("dataset_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("status", Key(), nullable=False),
        sa.Column("is_latest", sa.Boolean(), nullable=False),
        sa.Column("is_current", sa.Boolean(), nullable=False),
        sa.Column("created_at", Instant(), nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("reviewed_at", Instant(), nullable=True),
        sa.Column("review_comment", sa.Text(), nullable=True),
        sa.Column("identity", Key(), nullable=False),
        sa.Column("content_hash", Key(), nullable=False),
        sa.Column("file_sha256", Key(), nullable=True),
        sa.Column("file_name", sa.Text(), nullable=True),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("name_folded", Key(), nullable=False),
        sa.Column("location", sa.Text(), nullable=True),
        sa.Column("location_folded", Key(), nullable=True),
        sa.Column("organisation", sa.Text(), nullable=True),
        sa.Column("organisation_folded", Key(), nullable=True),
        sa.Column("classification", sa.Text(), nullable=True),
        sa.Column("first_year", sa.Integer(), nullable=True),
        sa.Column("last_year", sa.Integer(), nullable=True),
        sa.Column("product", sa.Text(), nullable=True),
        sa.Column("product_amount", Number(), nullable=True),
        sa.Column("product_unit", sa.Text(), nullable=True),
        sa.Column("exchange_count", sa.Integer(), nullable=False),
        sa.Column("uuid", Key(), nullable=True),
        sa.Column("likeness", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["dataset_key"], ["datasets.key"], name=op.f("fk_versions_dataset_key"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(["file_sha256"], ["files.sha256"], name=op.f("fk_versions_file_sha256")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_versions")),
        sa.UniqueConstraint("dataset_key", "version", name=op.f("uq_versions_dataset_key_version")),
    )
    with op.batch_alter_table("versions", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_versions_file_sha256"), ["file_sha256"], unique=False)
        batch_op.create_index(batch_op.f("ix_versions_location_folded"), ["location_folded"], unique=False)
        batch_op.create_index(batch_op.f("ix_versions_name_folded"), ["name_folded"], unique=False)
        batch_op.create_index(batch_op.f("ix_versions_uuid"), ["uuid"], unique=False)

    op.create_table(
        "allocations",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("product", sa.Text(), nullable=False),
        sa.Column("percent", Number(), nullable=False),
        sa.Column("method", sa.Text(), nullable=True),
        sa.Column("exchanges", sa.Text(), nullable=True),
        sa.Column("formula", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("minimum", Number(), nullable=True),
        sa.Column("maximum", Number(), nullable=True),
        sa.Column("distribution", sa.Text(), nullable=True),
        sa.Column("spread", Number(), nullable=True),
        sa.Column("spread_measure", sa.Text(), nullable=True),
        sa.Column("mode", Number(), nullable=True),
        sa.Column("centre", Number(), nullable=True),
        sa.Column("basic_variance", Number(), nullable=True),
        sa.Column("pedigree", sa.Text(), nullable=True),
        sa.Column("uncertainty_comment", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_allocations_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_allocations")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "averaged_answers",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("answer_id", Key(), nullable=False),
        sa.Column("answer_version", sa.Integer(), nullable=False),
        sa.Column("answer_hash", Key(), nullable=False),
        sa.Column("collection_key", sa.Integer(), nullable=False),
        sa.Column("company", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_averaged_answers_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "answer_id", name=op.f("pk_averaged_answers")),
    )
    with op.batch_alter_table("averaged_answers", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_averaged_answers_collection_key"), ["collection_key"], unique=False)

    op.create_table(
        "avoided_systems",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("product", sa.Text(), nullable=True),
        sa.Column("amount", Number(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("location", sa.Text(), nullable=True),
        sa.Column("transport_type", sa.Text(), nullable=True),
        sa.Column("reference_code", sa.Text(), nullable=True),
        sa.Column("data_availability", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("minimum", Number(), nullable=True),
        sa.Column("maximum", Number(), nullable=True),
        sa.Column("distribution", sa.Text(), nullable=True),
        sa.Column("spread", Number(), nullable=True),
        sa.Column("spread_measure", sa.Text(), nullable=True),
        sa.Column("mode", Number(), nullable=True),
        sa.Column("centre", Number(), nullable=True),
        sa.Column("basic_variance", Number(), nullable=True),
        sa.Column("pedigree", sa.Text(), nullable=True),
        sa.Column("uncertainty_comment", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_avoided_systems_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_avoided_systems")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "changes",
        sa.Column("key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("change", sa.Text(), nullable=False),
        sa.Column("time", Instant(), nullable=False),
        sa.ForeignKeyConstraint(["version_key"], ["versions.key"], name=op.f("fk_changes_version_key")),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_changes")),
    )
    with op.batch_alter_table("changes", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_changes_version_key"), ["version_key"], unique=False)

    op.create_table(
        "classifications",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.Column("system", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_classifications_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_classifications")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "cut_off_rules",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("topic", sa.Text(), nullable=False),
        sa.Column("degree", sa.Text(), nullable=True),
        sa.Column("criteria", sa.Text(), nullable=True),
        sa.Column("threshold", sa.Text(), nullable=True),
        sa.Column("rationale", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_cut_off_rules_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_cut_off_rules")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "descriptions",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("location", sa.Text(), nullable=True),
        sa.Column("uuid", sa.Text(), nullable=True),
        sa.Column("number", sa.Text(), nullable=True),
        sa.Column("company_code", sa.Text(), nullable=True),
        sa.Column("source_version", sa.Text(), nullable=True),
        sa.Column("language", sa.Text(), nullable=True),
        sa.Column("synonyms", sa.Text(), nullable=True),
        sa.Column("tags", sa.Text(), nullable=True),
        sa.Column("category", sa.Text(), nullable=True),
        sa.Column("subcategory", sa.Text(), nullable=True),
        sa.Column("cas", sa.Text(), nullable=True),
        sa.Column("process_type", sa.Text(), nullable=True),
        sa.Column("system_model", sa.Text(), nullable=True),
        sa.Column("infrastructure", sa.Boolean(), nullable=True),
        sa.Column("energy_values", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("boundary_start", sa.Text(), nullable=True),
        sa.Column("included_processes", sa.Text(), nullable=True),
        sa.Column("start_date", sa.Text(), nullable=True),
        sa.Column("end_date", sa.Text(), nullable=True),
        sa.Column("valid_for_entire_period", sa.Boolean(), nullable=True),
        sa.Column("market_share_percent", Number(), nullable=True),
        sa.Column("production_volume", sa.Text(), nullable=True),
        sa.Column("sampling_procedure", sa.Text(), nullable=True),
        sa.Column("extrapolations", sa.Text(), nullable=True),
        sa.Column("uncertainty_adjustments", sa.Text(), nullable=True),
        sa.Column("allocation_method", sa.Text(), nullable=True),
        sa.Column("entered_by", sa.Text(), nullable=True),
        sa.Column("generated_by", sa.Text(), nullable=True),
        sa.Column("publication", sa.Text(), nullable=True),
        sa.Column("published_source", sa.Text(), nullable=True),
        sa.Column("copyright", sa.Boolean(), nullable=True),
        sa.Column("access", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("function", sa.Text(), nullable=True),
        sa.Column("function_amount", Number(), nullable=True),
        sa.Column("function_unit", sa.Text(), nullable=True),
        sa.Column("time_comment", sa.Text(), nullable=True),
        sa.Column("geography_comment", sa.Text(), nullable=True),
        sa.Column("technology_comment", sa.Text(), nullable=True),
        sa.Column("precision", sa.Text(), nullable=True),
        sa.Column("completeness", sa.Text(), nullable=True),
        sa.Column("representativeness", sa.Text(), nullable=True),
        sa.Column("consistency", sa.Text(), nullable=True),
        sa.Column("reproducibility", sa.Text(), nullable=True),
        sa.Column("assumptions", sa.Text(), nullable=True),
        sa.Column("allocation_comment", sa.Text(), nullable=True),
        sa.Column("organisation", sa.Text(), nullable=True),
        sa.Column("date", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_descriptions_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", name=op.f("pk_descriptions")),
        sqlite_with_rowid=True,
    )
    op.create_table(
        "exchanges",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("flow_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("direction", sa.Text(), nullable=False),
        sa.Column("amount", Number(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("reference", sa.Boolean(), nullable=True),
        sa.Column("id", sa.Text(), nullable=True),
        sa.Column("group", sa.Text(), nullable=True),
        sa.Column("synonyms", sa.Text(), nullable=True),
        sa.Column("below_detection_limit", sa.Boolean(), nullable=True),
        sa.Column("yearly_amount", Number(), nullable=True),
        sa.Column("yearly_unit", sa.Text(), nullable=True),
        sa.Column("formula", sa.Text(), nullable=True),
        sa.Column("variable", sa.Text(), nullable=True),
        sa.Column("provider", sa.Text(), nullable=True),
        sa.Column("location", sa.Text(), nullable=True),
        sa.Column("subsystem", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=True),
        sa.Column("transport_type", sa.Text(), nullable=True),
        sa.Column("collection_method", sa.Text(), nullable=True),
        sa.Column("data_treatment", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("minimum", Number(), nullable=True),
        sa.Column("maximum", Number(), nullable=True),
        sa.Column("distribution", sa.Text(), nullable=True),
        sa.Column("spread", Number(), nullable=True),
        sa.Column("spread_measure", sa.Text(), nullable=True),
        sa.Column("mode", Number(), nullable=True),
        sa.Column("centre", Number(), nullable=True),
        sa.Column("basic_variance", Number(), nullable=True),
        sa.Column("pedigree", sa.Text(), nullable=True),
        sa.Column("uncertainty_comment", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["flow_key"], ["flows.key"], name=op.f("fk_exchanges_flow_key")),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_exchanges_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_exchanges")),
        sqlite_with_rowid=False,
    )
    with op.batch_alter_table("exchanges", schema=None) as batch_op:
        batch_op.create_index(
            batch_op.f("ix_exchanges_flow_key_direction_version_key_position"),
            ["flow_key", "direction", "version_key", "position"],
            unique=False,
        )

    op.create_table(
        "indicators",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("amount", Number(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("method", sa.Text(), nullable=True),
        sa.Column("category", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_indicators_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_indicators")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "parameters",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("amount", Number(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("id", sa.Text(), nullable=True),
        sa.Column("formula", sa.Text(), nullable=True),
        sa.Column("variable", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("minimum", Number(), nullable=True),
        sa.Column("maximum", Number(), nullable=True),
        sa.Column("distribution", sa.Text(), nullable=True),
        sa.Column("spread", Number(), nullable=True),
        sa.Column("spread_measure", sa.Text(), nullable=True),
        sa.Column("mode", Number(), nullable=True),
        sa.Column("centre", Number(), nullable=True),
        sa.Column("basic_variance", Number(), nullable=True),
        sa.Column("pedigree", sa.Text(), nullable=True),
        sa.Column("uncertainty_comment", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_parameters_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_parameters")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "people",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("organisation", sa.Text(), nullable=True),
        sa.Column("address", sa.Text(), nullable=True),
        sa.Column("telephone", sa.Text(), nullable=True),
        sa.Column("fax", sa.Text(), nullable=True),
        sa.Column("email", sa.Text(), nullable=True),
        sa.Column("company_code", sa.Text(), nullable=True),
        sa.Column("country", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_people_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_people")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "reviews",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("kind", sa.Text(), nullable=True),
        sa.Column("reviewer", sa.Text(), nullable=True),
        sa.Column("date", sa.Text(), nullable=True),
        sa.Column("scope", sa.Text(), nullable=True),
        sa.Column("details", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_reviews_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_reviews")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "screenings",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("performed", sa.Boolean(), nullable=True),
        sa.Column("toxic_substances_method", sa.Text(), nullable=True),
        sa.Column("toxic_substances", sa.Text(), nullable=True),
        sa.Column("topic", sa.Text(), nullable=True),
        sa.Column("method", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_screenings_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_screenings")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "sources",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("type", sa.Text(), nullable=True),
        sa.Column("first_author", sa.Text(), nullable=True),
        sa.Column("additional_authors", sa.Text(), nullable=True),
        sa.Column("year", sa.Text(), nullable=True),
        sa.Column("title", sa.Text(), nullable=True),
        sa.Column("pages", sa.Text(), nullable=True),
        sa.Column("editors", sa.Text(), nullable=True),
        sa.Column("anthology", sa.Text(), nullable=True),
        sa.Column("place", sa.Text(), nullable=True),
        sa.Column("publisher", sa.Text(), nullable=True),
        sa.Column("journal", sa.Text(), nullable=True),
        sa.Column("volume", sa.Text(), nullable=True),
        sa.Column("issue", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_sources_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_sources")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "subsystem_flows",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("origin", sa.Text(), nullable=True),
        sa.Column("destination", sa.Text(), nullable=True),
        sa.Column("flow", sa.Text(), nullable=True),
        sa.Column("amount", Number(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("location", sa.Text(), nullable=True),
        sa.Column("transport_type", sa.Text(), nullable=True),
        sa.Column("reference_code", sa.Text(), nullable=True),
        sa.Column("data_availability", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("minimum", Number(), nullable=True),
        sa.Column("maximum", Number(), nullable=True),
        sa.Column("distribution", sa.Text(), nullable=True),
        sa.Column("spread", Number(), nullable=True),
        sa.Column("spread_measure", sa.Text(), nullable=True),
        sa.Column("mode", Number(), nullable=True),
        sa.Column("centre", Number(), nullable=True),
        sa.Column("basic_variance", Number(), nullable=True),
        sa.Column("pedigree", sa.Text(), nullable=True),
        sa.Column("uncertainty_comment", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_subsystem_flows_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_subsystem_flows")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "subsystems",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("stage", sa.Text(), nullable=True),
        sa.Column("classification", sa.Text(), nullable=True),
        sa.Column("location", sa.Text(), nullable=True),
        sa.Column("reference_code", sa.Text(), nullable=True),
        sa.Column("data_availability", sa.Text(), nullable=True),
        sa.Column("author", sa.Text(), nullable=True),
        sa.Column("contact", sa.Text(), nullable=True),
        sa.Column("review", sa.Text(), nullable=True),
        sa.Column("literature", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("function", sa.Text(), nullable=True),
        sa.Column("function_amount", Number(), nullable=True),
        sa.Column("function_unit", sa.Text(), nullable=True),
        sa.Column("time_comment", sa.Text(), nullable=True),
        sa.Column("geography_comment", sa.Text(), nullable=True),
        sa.Column("technology_comment", sa.Text(), nullable=True),
        sa.Column("precision", sa.Text(), nullable=True),
        sa.Column("completeness", sa.Text(), nullable=True),
        sa.Column("representativeness", sa.Text(), nullable=True),
        sa.Column("consistency", sa.Text(), nullable=True),
        sa.Column("reproducibility", sa.Text(), nullable=True),
        sa.Column("assumptions", sa.Text(), nullable=True),
        sa.Column("allocation_comment", sa.Text(), nullable=True),
        sa.Column("organisation", sa.Text(), nullable=True),
        sa.Column("date", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_subsystems_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_subsystems")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "supply_models",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("id", sa.Text(), nullable=True),
        sa.Column("name", sa.Text(), nullable=True),
        sa.Column("amount", Number(), nullable=True),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("system_type", sa.Text(), nullable=True),
        sa.Column("efficiency_percent", Number(), nullable=True),
        sa.Column("energy_per_tkm", Number(), nullable=True),
        sa.Column("energy_per_tkm_unit", sa.Text(), nullable=True),
        sa.Column("product_amount", Number(), nullable=True),
        sa.Column("product_unit", sa.Text(), nullable=True),
        sa.Column("location", sa.Text(), nullable=True),
        sa.Column("allocation_method", sa.Text(), nullable=True),
        sa.Column("allocation_comment", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_supply_models_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_supply_models")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "transports",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("subsystem", sa.Text(), nullable=True),
        sa.Column("vehicle", sa.Text(), nullable=True),
        sa.Column("cargo", sa.Text(), nullable=True),
        sa.Column("load", Number(), nullable=True),
        sa.Column("load_unit", sa.Text(), nullable=True),
        sa.Column("distance", Number(), nullable=True),
        sa.Column("distance_unit", sa.Text(), nullable=True),
        sa.Column("fuel", sa.Text(), nullable=True),
        sa.Column("fuel_economy", Number(), nullable=True),
        sa.Column("fuel_economy_unit", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_transports_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("version_key", "position", name=op.f("pk_transports")),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "upload_versions",
        sa.Column("upload_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("file_sha256", Key(), nullable=True),
        sa.ForeignKeyConstraint(
            ["upload_key"], ["uploads.key"], name=op.f("fk_upload_versions_upload_key"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["version_key"], ["versions.key"], name=op.f("fk_upload_versions_version_key"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("upload_key", "version_key", name=op.f("pk_upload_versions")),
    )
    with op.batch_alter_table("upload_versions", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_upload_versions_file_sha256"), ["file_sha256"], unique=False)
        batch_op.create_index(batch_op.f("ix_upload_versions_version_key"), ["version_key"], unique=False)

    op.create_table(
        "exchange_classifications",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("exchange_position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.Column("system", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key", "exchange_position"],
            ["exchanges.version_key", "exchanges.position"],
            name=op.f("fk_exchange_classifications_version_key_exchange_position"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint(
            "version_key", "exchange_position", "position", name=op.f("pk_exchange_classifications")
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "exchange_properties",
        sa.Column("version_key", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("exchange_position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("amount", Number(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=True),
        sa.Column("id", sa.Text(), nullable=True),
        sa.Column("formula", sa.Text(), nullable=True),
        sa.Column("variable", sa.Text(), nullable=True),
        sa.Column("source", sa.Text(), nullable=True),
        sa.Column("comment", sa.Text(), nullable=True),
        sa.Column("translations", sa.Text(), nullable=True),
        sa.Column("extra", sa.Text(), nullable=True),
        sa.Column("minimum", Number(), nullable=True),
        sa.Column("maximum", Number(), nullable=True),
        sa.Column("distribution", sa.Text(), nullable=True),
        sa.Column("spread", Number(), nullable=True),
        sa.Column("spread_measure", sa.Text(), nullable=True),
        sa.Column("mode", Number(), nullable=True),
        sa.Column("centre", Number(), nullable=True),
        sa.Column("basic_variance", Number(), nullable=True),
        sa.Column("pedigree", sa.Text(), nullable=True),
        sa.Column("uncertainty_comment", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["version_key", "exchange_position"],
            ["exchanges.version_key", "exchanges.position"],
            name=op.f("fk_exchange_properties_version_key_exchange_position"),
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("version_key", "exchange_position", "position", name=op.f("pk_exchange_properties")),
        sqlite_with_rowid=False,
    )
