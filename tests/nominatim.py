"""A stand-in for a Nominatim server, on the loopback interface."""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit


@contextmanager
def nominatim(answers):
    """An answer is a (latitude, longitude), a status code, raw bytes, or "silence".

    Yields the URL and the list of (address, user agent) received.
    """
    requests, closing = [], threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            address = parse_qs(urlsplit(self.path).query)["q"][0]
            requests.append((address, self.headers["User-Agent"]))
            answer = answers.get(address, b"[]")
            if answer == "silence":
                closing.wait(30)
                return
            if isinstance(answer, tuple):
                found = {"lat": str(answer[0]), "lon": str(answer[1]), "display_name": address}
                answer = json.dumps([found]).encode()
            with suppress(OSError):
                self.send_response(answer if isinstance(answer, int) else 200)
                self.end_headers()
                self.wfile.write(b"" if isinstance(answer, int) else answer)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", requests
        finally:
            closing.set()
            server.shutdown()
