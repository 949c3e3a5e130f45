"""The questionnaires of surveys, and the invitations to them."""

import sqlalchemy as sa

from lcadb.schema.columns import Instant, Key, Number, metadata, reference, required

questionnaires = sa.Table(
    "questionnaires",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    required("title", sa.Text),
    required("product", sa.Text),
    required("product_unit", sa.Text),
    required("year", sa.Integer),
    required("deadline", sa.Text),  # an ISO 8601 date
    sa.Column("previous_key", sa.Integer),  # last year's collection, which may have been removed since
    required("help", sa.Text),
    required("is_open", sa.Boolean),
    required("items", sa.Text),  # JSON
    required("revision", sa.Integer),
    sa.Column("changed_at", Instant),  # when what it asks last changed
    # The deadlines for which the two automatic reminders have gone out. A new deadline gets new reminders.
    sa.Column("reminded_before", sa.Text),
    sa.Column("reminded_after", sa.Text),
    sa.Column("reminded_at", Instant),
)

# When an answer was first submitted, which decides whether it is late.
first_submissions = sa.Table(
    "first_submissions",
    metadata,
    reference("dataset_key", "datasets", cascade=True, primary_key=True),
    required("submitted_at", Instant),
)

# How a member of a survey is reached until it has an account, and when it was last sent its invitation.
invitations = sa.Table(
    "invitations",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    reference("organisation_key", "organisations", cascade=True, primary_key=True),
    sa.Column("email", sa.Text),
    sa.Column("language", sa.Text),
    sa.Column("sent_at", Instant),
)

# The organisations that an invitation added. Only the inviter's secretariat can make a link for their first account.
invited_organisations = sa.Table(
    "invited_organisations",
    metadata,
    reference("organisation_key", "organisations", cascade=True, primary_key=True),
    sa.Column("inviter_key", sa.Integer),  # an organisation, which may have been removed since
)

# The next two tables name an answer by its dataset's id, with no foreign key. A member can delete an answer and send
# it again, under the same id, and what the secretariat decided or asked must outlast that.
left_out_answers = sa.Table(
    "left_out_answers",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    sa.Column("answer_id", Key, primary_key=True),
    required("reason", sa.Text),
    required("answer_hash", Key),  # of the version that the secretariat had before it
    required("decided_by", sa.Text),
    required("decided_at", Instant),
)

answer_questions = sa.Table(
    "answer_questions",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    sa.Column("answer_id", Key, primary_key=True),
    # Each answer's questions are counted apart. A gap in shared numbers would show that a rival got one.
    sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
    sa.Column("item", sa.Text),  # NULL for the production
    required("flow", sa.Text),
    required("unit", sa.Text),
    sa.Column("amount", Number),  # as it was when the question was asked
    required("text", sa.Text),
    required("asked_at", Instant),
    sa.Column("reply", sa.Text),
    sa.Column("replied_at", Instant),
    sa.Column("closed_at", Instant),
)

# The dataset that a secretariat has published as its survey's average. Members compare their plants with it.
survey_averages = sa.Table(
    "survey_averages",
    metadata,
    reference("collection_key", "collections", cascade=True, primary_key=True),
    required("dataset_key", sa.Integer),  # a dataset that was once published is never deleted
    required("allocation", sa.Text),  # by which the answers were allocated
)
