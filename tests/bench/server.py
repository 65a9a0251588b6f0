"""Types into a language server, and reads what that costs it from Linux's /proc."""

import itertools
import re
from pathlib import Path

from client import Client


def processor_seconds(pid):
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9


def bytes_read(pid):
    """From files and from the client alike."""
    return int(re.search(r"rchar: (\d+)", Path(f"/proc/{pid}/io").read_text())[1])


def resident_bytes(pid):
    return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) * 1024


class Typist:
    """Waits for the hints after each change, so that no two are analysed together."""

    def __init__(self, command, path):
        self.client = Client(command, cwd=path.parent)
        self.pid, self.numbers = self.client.process.pid, itertools.count()
        self.uri = self.client.open(path.as_uri(), path.read_text() + "\n")
        self.end = len(self.client.texts[self.uri])
        assert self.client.hints(self.uri)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.client.leave()

    def put_at_the_end(self, text):
        self.client.splice(self.uri, self.end, len(self.client.texts[self.uri]), text)
        assert self.client.hints(self.uri)

    def seconds_each(self, count):
        """The text stays sound, which costs the most."""
        before = processor_seconds(self.pid)
        for _ in range(count):
            self.put_at_the_end(f"type New{next(self.numbers)} = Int\n")
        return (processor_seconds(self.pid) - before) / count

    def type_declarations(self, count):
        """Every name is new, and every other text is broken."""
        for number in itertools.islice(self.numbers, count):
            self.put_at_the_end(f"type New{number} = " + ("Int\n" if number % 2 else "("))
