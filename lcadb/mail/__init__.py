"""Mail: addresses, the text of a mail in its reader's language, and SMTP. Nothing here knows the database."""
