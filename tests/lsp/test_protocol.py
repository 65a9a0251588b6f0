"""The life of a server, and messages that are wrong."""

import io
import json
import random

from client import EVERYWHERE, bodies, framed
from harness import BARE, BEST, NARROW, main
from served import Served

INITIALIZE = {"id": 0, "method": "initialize", "params": {"capabilities": {}}}
SHUTDOWN, EXIT = {"id": "last", "method": "shutdown"}, {"method": "exit"}
ITEM = {"uri": "untitled:one", "version": 1, "text": BARE}
OPEN = {"method": "textDocument/didOpen", "params": {"textDocument": ITEM}}


def request(feature, **parameters):
    parameters = {"textDocument": {"uri": ITEM["uri"]}, **parameters}
    return {"id": 1, "method": f"textDocument/{feature}", "params": parameters}


def change(**event):
    parameters = {"textDocument": {"uri": ITEM["uri"], "version": 2}, "contentChanges": [event]}
    return {"method": "textDocument/didChange", "params": parameters}


class Protocol(Served):
    def play(self, *messages, tail=b"", status=0):
        """Sends everything at once, and returns all that comes back."""
        sent = b"".join(map(framed, messages)) + tail
        done = self.tool("--lsp", "--stdio", input=sent, status=status)
        self.said = done.err
        return [json.loads(body) for body in bodies(io.BytesIO(done.stdout))]

    def errors(self, *messages, **options):
        replies = self.play(*messages, **options)
        return [(it["id"], it["error"]["code"]) for it in replies if "error" in it]

    def test_the_exit_status_says_whether_it_was_shut_down(self):
        self.assertEqual(
            self.play(INITIALIZE, SHUTDOWN, EXIT, INITIALIZE)[1:],
            [{"jsonrpc": "2.0", "id": "last", "result": None}],
        )
        self.play(INITIALIZE, EXIT, status=1)
        self.play(EXIT, status=1)

    def test_the_end_of_the_input_ends_it(self):
        self.play(status=1)
        self.play(INITIALIZE, SHUTDOWN)
        self.assertIn("diagnostics", self.play(INITIALIZE, OPEN, status=1)[-1]["params"])
        self.play(INITIALIZE, tail=framed(SHUTDOWN)[:-3], status=1)

    def test_requests_out_of_turn(self):
        hints = request("inlayHint", range=EVERYWHERE)
        replies = self.play(OPEN, hints, INITIALIZE, hints, INITIALIZE, SHUTDOWN, OPEN, hints)
        self.assertEqual(
            [it.get("error", {}).get("code") for it in replies],
            [-32002, None, None, -32600, None, -32600],
        )
        self.assertIsNone(replies[2]["result"])

    def test_a_wrong_message_gets_its_error_and_the_server_goes_on(self):
        backwards = {"start": {"line": 1, "character": 0}, "end": {"line": 0, "character": 0}}
        for message, expected in [
            ({"id": 1, "method": "textDocument/rename"}, [(1, -32601)]),
            ({"method": "$/unknown"}, []),
            ({"id": 1, "result": None}, []),
            (b"{not json", [(None, -32700)]),
            (b"", [(None, -32700)]),
            (b'{"method": "\xff"}', [(None, -32700)]),
            (b"[" * 100_000, [(None, -32700)]),
            (b"[]", [(None, -32600)]),
            ({"id": 1, "method": 2}, [(1, -32600)]),
            ({"id": [], "method": "shutdown"}, [(None, -32600)]),
            ({"id": 1, "method": "textDocument/hover"}, [(1, -32602)]),
            ({"id": 1, "method": "inlayHint/resolve"}, [(1, -32602)]),
            (request("hover", position={"line": -1, "character": 0}), [(1, -32602)]),
            (request("hover", position={"line": 2**62, "character": 2**62}), []),
            (request("inlayHint"), [(1, -32602)]),
            (request("codeAction", range=backwards), [(1, -32602)]),
        ]:
            with self.subTest(message if isinstance(message, dict) else message[:20]):
                self.assertEqual(self.errors(INITIALIZE, OPEN, message, SHUTDOWN), expected)

    def test_a_wrong_header_gets_an_error_and_ends_it(self):
        for header, said in [
            (b"Content-Length: %d\r\n\r\n" % (64 * 2**20 + 1), "64 MiB"),
            (b"Content-Length: 99999999999999999999999\r\n\r\n", "64 MiB"),
            (b"Content-Length: -1\r\n\r\n", "not a number"),
            (b"Content-Length: 2x\r\n\r\n{}", "not a number"),
            (b"Content-Type: text\r\n\r\n{}", "no Content-Length"),
            (b"x" * 10_000, "too long"),
        ]:
            with self.subTest(header[:40]):
                self.assertEqual(self.errors(INITIALIZE, tail=header, status=1), [(None, -32600)])
                self.assertIn(said, self.said)

    def test_a_message_may_be_as_large_as_the_limit_and_have_other_fields(self):
        body = json.dumps(SHUTDOWN).encode().ljust(64 * 2**20)
        header = b"Content-Type: any\r\ncontent-length:%d\r\n\r\n" % len(body)
        self.assertEqual(self.errors(INITIALIZE, tail=header + body), [])

    def test_a_request_that_is_cancelled_in_time_is_not_worked_on(self):
        cancel = {"method": "$/cancelRequest", "params": {"id": 1}}
        hints = request("inlayHint", range=EVERYWHERE)
        self.assertEqual(self.errors(INITIALIZE, OPEN, hints, cancel, SHUTDOWN), [(1, -32800)])

    def test_whatever_the_parameters_are_each_request_has_one_reply(self):
        draw = random.Random(1)
        odd = [
            None,
            True,
            -1,
            2**40,
            0.5,
            "",
            self.root.as_uri(),
            self.root.as_uri() + "/%",
            "\0",
            [],
            [1],
            {},
        ]

        def spoilt(value):
            if draw.random() < 0.12:
                return draw.choice(odd)
            if isinstance(value, dict):
                return {key: spoilt(it) for key, it in value.items()}
            return [spoilt(it) for it in value] if isinstance(value, list) else value

        data = {"uri": ITEM["uri"], "version": 1, "site": 0}
        models = [
            OPEN,
            change(range=EVERYWHERE, text=NARROW),
            {"method": "textDocument/didClose", "params": OPEN["params"]},
            request("hover", position={"line": 0, "character": 7}),
            request("inlayHint", range=EVERYWHERE),
            request("codeAction", range=EVERYWHERE, context={"only": ["quickfix", "source"]}),
            {"id": 1, "method": "inlayHint/resolve", "params": {"data": data}},
        ]
        messages = [{**it, "params": spoilt(it["params"])} for it in draw.choices(models, k=600)]
        replies = self.play(INITIALIZE, *messages, SHUTDOWN)
        self.assertEqual(
            sum(it.get("id") == 1 for it in replies), sum("id" in it for it in messages)
        )

    def test_changes_that_arrive_together_are_analysed_once(self):
        client, uri = self.opened(NARROW)
        client.diagnostics(uri)
        client.heard.clear()
        for number in range(10):
            client.splice(uri, 0, 0, f"type T{number} = Int\n")
        self.assertEqual(len(client.diagnostics(uri)), 11)
        self.assertEqual(client.heard, ["textDocument/publishDiagnostics"])

    def test_after_a_malformed_change_nothing_is_offered_until_a_whole_text_comes(self):
        client, uri = self.opened(BARE)
        client.change(uri, {"range": {"start": 1}, "text": "x"})
        client.splice(uri, 0, 0, "\n")
        self.assertIn("open it again", client.diagnostics(uri)[0]["message"])
        self.assertEqual((client.hints(uri), client.actions(uri)), (None, None))
        client.rewrite(uri, BEST)
        self.assertEqual(client.diagnostics(uri), [])

    def test_it_takes_only_the_options_that_say_what_to_read(self):
        for arguments, said in [
            (["--lsp", "--write"], "do not go together"),
            (["--lsp", "--check-with=true"], "do not go together"),
            (["--lsp", "a.fst"], "no path"),
            (["--lsp", "--library=nowhere"], "'nowhere'"),
            (["--stdio"], "needs --lsp"),
        ]:
            with self.subTest(arguments):
                done = self.tool(*arguments, status=2)
                self.assertIn(said, done.err)
                self.assertEqual(done.out, "")
        client, uri = self.opened(BARE + NARROW.replace("same", "other"), "--only=other")
        self.assertEqual(self.codes(client, uri), ["over-specific-kind"])


if __name__ == "__main__":
    main()
