"""The server's thread that sends the outbox's mail, so that no request waits for the mail server."""

import logging
import threading

from lcadb.model.errors import StoreError
from lcadb.settings import Settings
from lcadb.store.accounts.delivery import Courier, note_mail_settings
from lcadb.store.db.engine import Engine
from lcadb.translation.catalogues import languages

_SECONDS_BETWEEN_ROUNDS = 1.0
# Without a mail server, a round only gives up old mail and erases its secrets.
_SECONDS_BETWEEN_IDLE_ROUNDS = 60.0
_SECONDS_AFTER_FAULT = 10.0
_SECONDS_TO_FINISH = 5.0

_log = logging.getLogger("lcadb")


class Postman:
    """Sends mail in a thread, from `start` until `stop`."""

    def __init__(self, engine: Engine, settings: Settings) -> None:
        self._engine = engine
        self._settings = settings
        self._courier = Courier(engine, settings)
        self._thread = threading.Thread(target=self._run, name="lcadb-mail", daemon=True)

    def start(self) -> None:
        if self._settings.mail_language not in languages():
            _log.warning("LCADB_MAIL_LANGUAGE is none of %s, so English is used.", ", ".join(languages()))
        try:
            note_mail_settings(self._engine, self._settings)
        except StoreError as error:
            _log.warning("The database cannot note whether mail is set up: %s", error)
        self._thread.start()

    def stop(self) -> None:
        """End the thread after the mail that it is sending. A silent mail server is not waited for."""
        self._courier.stopping.set()
        self._thread.join(_SECONDS_TO_FINISH)

    def _run(self) -> None:
        pause = _SECONDS_BETWEEN_ROUNDS if self._settings.smtp_host else _SECONDS_BETWEEN_IDLE_ROUNDS
        while not self._courier.stopping.wait(pause):
            try:
                self._courier.deliver()
            except StoreError as error:
                _log.warning("The outbox cannot be used just now: %s", error)
                self._courier.stopping.wait(_SECONDS_AFTER_FAULT)
            except Exception:
                # The mail that caused it stays claimed for a while, so the next round gets on with the others.
                _log.exception("A mail could not be sent.")
                self._courier.stopping.wait(_SECONDS_AFTER_FAULT)
