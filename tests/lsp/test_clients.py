"""Clients that lack a capability, the notes that they get, and requests that could cost too much."""

from client import EVERYWHERE, FIX_ALL, framed
from harness import BARE, BROKEN, NARROW, main, module
from served import Served

LITERALS = {"codeAction": {"codeActionLiteralSupport": {}}}
CAPTURE = "both : Close -> Int -> ()\nboth c n = close c\n"


class Capabilities(Served):
    def test_edits_come_in_the_form_that_the_client_takes(self):
        for edits, forms in [
            (None, {"changes"}),
            ({"documentChanges": False, "resourceOperations": ["create"]}, {"changes"}),
            ({"documentChanges": True}, {"documentChanges"}),
            ({"resourceOperations": ["create"]}, {"documentChanges"}),
        ]:
            able = {"textDocument": LITERALS, "workspace": {"workspaceEdit": edits}}
            client, uri = self.opened(NARROW, capabilities=able)
            self.assertEqual([set(it["edit"]) for it in client.actions(uri)], [forms] * 2)

    def test_a_client_without_action_literals_gets_commands(self):
        client, uri = self.opened(NARROW, capabilities={"workspace": {"applyEdit": True}})
        (command,) = client.actions(uri, only=[FIX_ALL])
        offered = client.greeting["capabilities"]["executeCommandProvider"]["commands"]
        self.assertEqual(offered, [command["command"]])
        client.send("workspace/executeCommand", command)
        request = client.receive()
        self.assertEqual(request["method"], "workspace/applyEdit")
        edits = request["params"]["edit"]["changes"][uri]
        self.assertEqual(client.applied(NARROW, edits), NARROW.replace("*T", "1T"))
        self.assertIsNone(client.receive()["result"])

    def test_notes_go_into_the_message_if_they_would_not_be_shown(self):
        for related in (True, False):
            able = {"textDocument": {"publishDiagnostics": {"relatedInformation": related}}}
            client, uri = self.opened(CAPTURE, "--dialect=5", capabilities=able)
            (error,) = client.diagnostics(uri)
            self.assertEqual("relatedInformation" in error, related)
            self.assertEqual("\nline 1: write '-1->'" in error["message"], not related)

    def test_a_fault_of_the_settings_is_spelt_out_unless_the_client_shows_notes(self):
        self.write({".freest-annotate": "[freest]\ndialect = 3.3\n"})
        client, uri = self.opened(BARE)
        self.assertIn("'3.3'", client.diagnostics(uri)[0]["message"])

    def test_the_client_may_name_its_process(self):
        client, uri = self.opened(NARROW, "--clientProcessId=1")
        self.assertEqual(self.codes(client, uri), ["over-specific-kind"])
        self.assertIn("needs --lsp", self.tool("--clientProcessId=1", status=2).err)


class Notes(Served):
    def notes(self, client, uri):
        return [it["message"] for it in client.diagnostics(uri) if it["severity"] == 3]

    def test_a_program_that_is_left_alone_says_so_in_each_of_its_files(self):
        untyped = "n : Int\nn = let f = \\x -> x in 1\n"
        self.commit({"lib.fst": untyped, "a.fst": '{-# INCLUDE "lib.fst" #-}\n' + BARE})
        client = self.serve("--dialect=5")
        for name in ("a.fst", "lib.fst"):
            (note,) = self.notes(client, self.open_file(client, name))
            self.assertIn("cannot be worked out", note)

    def test_a_broken_importer_is_named(self):
        self.commit({"Same.fst": module("Same", NARROW), "user.fst": "import Same\n" + BROKEN})
        for options in ([], ["--exclude=user"]):
            client = self.serve(*options)
            (note,) = self.notes(client, self.open_file(client, "Same.fst"))
            self.assertIn("user.fst", note)
            self.assertIn("could not be consulted", note)

    def test_a_comment_that_is_not_understood(self):
        client, uri = self.opened("-- freest-annotate: kep\n" + NARROW)
        self.assertIn("has no effect", self.notes(client, uri)[0])


class Cost(Served):
    def test_a_selection_gets_a_few_quick_fixes_and_fewer_in_a_large_file(self):
        for count, offered in [(10, 10), (40, 16), (2000, 2)]:
            client, uri = self.opened(
                "".join(NARROW.replace("same", f"f{n}") for n in range(count))
            )
            self.assertEqual(len(client.actions(uri, only=["quickfix"])), offered)

    def test_a_request_is_dropped_however_far_behind_it_its_cancellation_is(self):
        client, uri = self.opened(NARROW)
        for number in range(300):
            client.unsent += framed(
                {
                    "id": f"r{number}",
                    "method": "textDocument/inlayHint",
                    "params": {"textDocument": {"uri": uri}, "range": EVERYWHERE},
                }
            )
        client.tell("$/cancelRequest", {"id": "r0"})
        client.send("$/nothing", None)
        replies = [it for it in (client.receive() for _ in range(302)) if "id" in it]
        self.assertEqual(
            [it["id"] for it in replies if it.get("error", {}).get("code") == -32800], ["r0"]
        )


if __name__ == "__main__":
    main()
