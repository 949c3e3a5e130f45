"""Readers and writers at once against a server, and the count of what they were promised."""

import random
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count

import httpx

from tests.support.people import Person
from tests.support.samples import BUTADIENE, HEADINGS

_ROWS = BUTADIENE.removeprefix(HEADINGS)
_COUNTER = HEADINGS + "Counter,JP,output,product,count,,1,unit,yes\n"
_READS = (
    *("/datasets?q=butadiene", "/datasets?limit=20&facets=true", "/exchanges?flow=NOx&unit=g", "/flows", "/changes"),
    *("/datasets/{id}", "/datasets/{id}?format=ecospold2", "/datasets/{id}/inventory", "/../../datasets/{id}"),
)


class Crowd:
    """Of each eight clients, one uploads and publishes pairs of datasets, one raises a shared number, and six read."""

    def __init__(self, servers, owner):
        self._urls, self._owner = [one.base_url for one in servers], owner
        self._read, self._counter = owner.publish(collection="load"), owner.publish(_COUNTER, "counter")
        self._stopping, self._numbers = threading.Event(), count()
        self.answers, self.stored, self.published, self.raises = [], [], [], []

    @contextmanager
    def running(self, clients):
        with ThreadPoolExecutor(clients) as threads:
            jobs = [threads.submit(self._work, number) for number in range(clients)]
            try:
                yield self
            finally:
                self._stopping.set()
            for job in jobs:
                job.result()

    @property
    def statuses(self):
        return Counter(self.answers)

    def assert_nothing_lost(self):
        """What was confirmed is there, and whatever else is there is whole."""
        page, pairs = {"next": "/datasets?collection=pairs&limit=1000"}, {}
        while page["next"]:
            page = self._owner.get(page["next"]).json()
            for one in page["items"]:
                pairs.setdefault(int(one["name"].split()[1]), []).append((one["status"], one["exchange_count"]))
        assert all(one in ([("draft", 3)] * 2, [("published", 3)] * 2) for one in pairs.values())
        published = {number for number, one in pairs.items() if one[0][0] == "published"}
        assert set(self.stored) <= pairs.keys() and set(self.published) <= published
        assert self._owner.total("/changes?collection=pairs") == 2 * len(published)
        counter = self._owner.get(f"/datasets/{self._counter}").json()
        assert len(set(self.raises)) == len(self.raises) and max(self.raises) <= counter["version"]
        assert counter["exchanges"][0]["amount"] == counter["version"]

    def _work(self, number):
        step, chance = {0: self._publish, 1: self._raise}.get(number % 8, self._look), random.Random(number)
        hooks = {"response": [lambda answer: self.answers.append(answer.status_code)]}
        url = chance.choice(self._urls)
        with httpx.Client(base_url=url, timeout=120, trust_env=False, event_hooks=hooks) as client:
            person = Person(client, self._owner.token if number % 8 < 4 else None)
            while not self._stopping.is_set():
                if not step(person, chance):
                    time.sleep(0.1)

    def _publish(self, person, chance):
        number = next(self._numbers)
        pair = "".join(
            _ROWS.replace("Butadiene", f"Pair {number} {half}").replace("butadiene", f"p{number}") for half in "ab"
        )
        if (sent := person.send(HEADINGS + pair, "pairs")).is_success:
            self.stored.append(number)
            if person.post(f"/uploads/{sent.json()['upload']}/publish").is_success:
                self.published.append(number)
        return sent.is_success

    def _raise(self, person, chance):
        if (read := person.get(f"/datasets/{self._counter}")).is_success:
            dataset = read.json()
            dataset["exchanges"][0]["amount"] += 1
            saved = person.put(f"/datasets/{self._counter}", json=dataset, headers={"If-Match": read.headers["etag"]})
            self.raises.extend([dataset["exchanges"][0]["amount"]] * saved.is_success)
        return read.is_success

    def _look(self, person, chance):
        return person.get(chance.choice(_READS).format(id=self._read)).is_success
