"""A small editor: it keeps buffers, and speaks the protocol to one server."""

import json
import queue
import re
import subprocess
import threading

PATIENCE = 300
UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
LINE_BREAK = re.compile(r"\r\n|\r|\n")
FIX_ALL = "source.fixAll.freest-annotate"
RESOLVES_HINTS = {"textDocument": {"inlayHint": {"resolveSupport": {"properties": ["textEdits"]}}}}
EVERYWHERE = {"start": {"line": 0, "character": 0}, "end": {"line": 2**31 - 1, "character": 0}}


def framed(message):
    if not isinstance(message, bytes):
        message = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(message), message)


def bodies(stream):
    """Fails on any byte that is not part of a message."""
    while header := stream.readline():
        length = int(re.fullmatch(rb"Content-Length: (\d+)\r\n", header)[1])
        assert stream.readline() == b"\r\n"
        yield stream.read(length)


class Client:
    def __init__(self, command, capabilities=None, root=None, **options):
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options
        )
        self.inbox, self.unsent, self.last_id = queue.SimpleQueue(), b"", 0
        self.texts, self.versions, self.published, self.heard = {}, {}, {}, []
        self.reader = threading.Thread(target=self.listen, daemon=True)
        self.reader.start()
        self.greeting = self.ask(
            "initialize", {"capabilities": capabilities or {}, "rootUri": root}
        )
        self.encoding = self.greeting["capabilities"]["positionEncoding"]
        self.tell("initialized", {})

    def listen(self):
        try:
            for body in bodies(self.process.stdout):
                self.inbox.put(body)
        finally:
            self.inbox.put(None)

    def tell(self, method, parameters):
        """It goes out with the next request, so all that is told until then arrives together."""
        self.unsent += framed({"method": method, "params": parameters})

    def send(self, method, parameters):
        self.last_id += 1
        request = framed({"id": self.last_id, "method": method, "params": parameters})
        self.process.stdin.write(self.unsent + request)
        self.process.stdin.flush()
        self.unsent = b""

    def receive(self):
        body = self.inbox.get(timeout=PATIENCE)
        assert body is not None, f"the server has ended, with status {self.process.wait()}"
        message = json.loads(body)
        if "method" in message:
            self.heard.append(message["method"])
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        return message

    def response(self, method, parameters):
        self.send(method, parameters)
        while "method" in (message := self.receive()):
            pass
        assert message["id"] == self.last_id, message
        return message

    def ask(self, method, parameters):
        response = self.response(method, parameters)
        assert "result" in response, response
        return response["result"]

    def leave(self):
        """Returns the server's exit status."""
        with self.process:
            try:
                self.ask("shutdown", None)
                self.process.stdin.write(framed({"method": "exit"}))
                self.process.stdin.flush()
                return self.process.wait(PATIENCE)
            finally:
                self.process.kill()
                self.reader.join()

    # Places

    def position(self, text, offset):
        lines = LINE_BREAK.split(text[:offset])
        codec, size = UNITS[self.encoding]
        width = len(lines[-1].encode(codec, "surrogatepass")) // size
        return {"line": len(lines) - 1, "character": width}

    def span(self, text, start, end):
        return {"start": self.position(text, start), "end": self.position(text, end)}

    def offset(self, text, position):
        start = [0, *(it.end() for it in LINE_BREAK.finditer(text))][position["line"]]
        codec, size = UNITS[self.encoding]
        line = LINE_BREAK.split(text[start:], 1)[0].encode(codec, "surrogatepass")
        assert position["character"] * size <= len(line), position
        return start + len(line[: position["character"] * size].decode(codec, "surrogatepass"))

    def covered(self, text, span):
        return text[self.offset(text, span["start"]) : self.offset(text, span["end"])]

    def applied(self, text, edits):
        result, done = "", 0
        for start, end, _, new in sorted(
            (*(self.offset(text, it["range"][end]) for end in ("start", "end")), n, it["newText"])
            for n, it in enumerate(edits)
        ):
            assert done <= start <= end, edits
            result, done = result + text[done:start] + new, end
        return result + text[done:]

    def cursor(self, uri, marked):
        """The place of the | in `marked`, which is otherwise a piece of the buffer."""
        text = self.texts[uri]
        return self.position(text, text.index(marked.replace("|", "", 1)) + marked.index("|"))

    # Buffers

    def open(self, uri, text):
        self.texts[uri], self.versions[uri] = text, 1
        item = {"uri": uri, "languageId": "freest", "version": 1, "text": text}
        self.tell("textDocument/didOpen", {"textDocument": item})
        return uri

    def change(self, uri, *changes):
        self.versions[uri] += 1
        item = {"uri": uri, "version": self.versions[uri]}
        self.tell("textDocument/didChange", {"textDocument": item, "contentChanges": changes})

    def splice(self, uri, start, end, new):
        text = self.texts[uri]
        self.change(uri, {"range": self.span(text, start, end), "text": new})
        self.texts[uri] = text[:start] + new + text[end:]

    def replace(self, uri, old, new):
        start = self.texts[uri].index(old)
        self.splice(uri, start, start + len(old), new)

    def rewrite(self, uri, text):
        self.texts[uri] = text
        self.change(uri, {"text": text})

    def close(self, uri):
        del self.texts[uri], self.versions[uri]
        self.tell("textDocument/didClose", {"textDocument": {"uri": uri}})

    # Features

    def about(self, feature, uri, **parameters):
        return self.ask(f"textDocument/{feature}", {"textDocument": {"uri": uri}, **parameters})

    def diagnostics(self, uri):
        """The server publishes all that is due before it answers a request."""
        self.about("hover", "untitled:nothing", position=EVERYWHERE["start"])
        assert self.published[uri]["version"] == self.versions.get(uri) or uri not in self.texts
        return self.published[uri]["diagnostics"]

    def hints(self, uri, span=EVERYWHERE):
        return self.about("inlayHint", uri, range=span)

    def shown(self, uri):
        """The buffer as it looks, with each hint in «»."""
        edits = [
            {
                "range": dict.fromkeys(("start", "end"), it["position"]),
                "newText": f"«{it['label']}»",
            }
            for it in self.hints(uri)
        ]
        return self.applied(self.texts[uri], edits)

    def hover(self, uri, marked):
        found = self.about("hover", uri, position=self.cursor(uri, marked))
        return found and found["contents"]["value"]

    def actions(self, uri, marked=None, **context):
        span = dict.fromkeys(("start", "end"), self.cursor(uri, marked)) if marked else EVERYWHERE
        return self.about("codeAction", uri, range=span, context={"diagnostics": [], **context})

    def after(self, action, closed=None):
        """The new text of each file that an action edits. `closed` has those without a buffer."""
        texts, result = {**(closed or {}), **self.texts}, {}
        for change in action["edit"]["documentChanges"]:
            uri = change["textDocument"]["uri"]
            assert change["textDocument"]["version"] == self.versions.get(uri)
            result[uri] = self.applied(texts[uri], change["edits"])
        return result
