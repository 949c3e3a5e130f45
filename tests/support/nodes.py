"""Another node on loopback, which passes requests to a test's application and can be made to misbehave."""

from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        node = self.server
        node.asked.append(self.path)
        node.authorizations.append(self.headers["Authorization"])
        answer = node.instead(self.path)
        if answer is None:
            headers = {name: value for name, value in self.headers.items() if name == "Authorization"}
            passed = node.client.get("http://localhost" + self.path, headers=headers)
            answer = (passed.status_code, {}, passed.content)
        status, headers, body = answer
        with suppress(OSError):
            self.send_response(status)
            for name, value in headers.items():
                self.send_header(name, value)
            self.end_headers()
            for piece in [body] if isinstance(body, bytes) else body:
                self.wfile.write(piece)

    def log_message(self, *arguments):
        pass


@contextmanager
def node_of(client=None):
    """Yields the node. If its `instead(path)` gives a status, headers and a body, that is the answer."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as node:
        node.client = client
        node.url = f"http://127.0.0.1:{node.server_port}"
        node.asked = []
        node.authorizations = []
        node.instead = lambda path: None
        Thread(target=node.serve_forever, args=[0.01], daemon=True).start()
        yield node
        node.shutdown()


def downloads(node):
    """The requests for whole datasets since the last call."""
    paths = [path for path in node.asked if "?version=" in path]
    node.asked.clear()
    return paths
