"""What the tests of the server share: a scratch project, and clients that must leave cleanly."""

from client import Client
from harness import TOOL, Case


class Served(Case):
    def serve(self, *options, capabilities=None):
        client = Client(
            [TOOL, "--lsp", *options],
            capabilities,
            self.root.as_uri(),
            cwd=self.root,
            env=self.environment,
        )
        self.addCleanup(lambda: self.assertEqual(client.leave(), 0))
        return client

    def uri(self, name):
        return (self.root / name).as_uri()

    def opened(self, text, *options, capabilities=None):
        """A client with one buffer, and the URI of that."""
        client = self.serve(*options, capabilities=capabilities)
        return client, client.open(self.uri("a.fst"), text)

    def open_file(self, client, name):
        return client.open(self.uri(name), self.read(name))

    def codes(self, client, uri):
        return [it.get("code", "error") for it in client.diagnostics(uri)]
