#!/usr/bin/env python3
"""Times the language server from a keystroke to its completions and to its diagnostics.

Usage: src/bench/lsp.py FOREST_LAUNCHER FOREST_FOLDER

The forest needs trees/n7.tree, and titles with the word "sheaf". No file is changed. Each keystroke
types one more letter of a link to nothing; an answer counts only if it shows that letter.
"""

import argparse
import json
import queue
import statistics
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any

Message = dict[str, Any]

WORD = "compact"
WARM_UP = 20
KEYSTROKES = 60
PAUSE_SECONDS = 0.1
PATIENCE_SECONDS = 300


class Server:
    """The real process, with each of its messages stamped on arrival."""

    def __init__(self, launcher: Path, folder: Path) -> None:
        self.process = subprocess.Popen(
            [launcher, "lsp", folder], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.inbox: queue.Queue[tuple[float, Message] | None] = queue.Queue()
        self.requests = 0
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        stream = self.process.stdout
        assert stream is not None
        length = 0
        for line in stream:
            if line.lower().startswith(b"content-length:"):
                length = int(line.split(b":")[1])
            elif not line.strip():
                body = stream.read(length)
                self.inbox.put((time.perf_counter(), json.loads(body)))
        self.inbox.put(None)

    def _send(self, message: Message) -> None:
        stream = self.process.stdin
        assert stream is not None
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        stream.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        stream.flush()

    def notify(self, method: str, params: Message | None = None) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params: Message | None = None) -> int:
        self.requests += 1
        self._send({"id": self.requests, "method": method, "params": params})
        return self.requests

    def receive(self) -> tuple[float, Message]:
        arrival = self.inbox.get(timeout=PATIENCE_SECONDS)
        if arrival is None:
            sys.exit("the server has ended")
        return arrival

    def call(self, method: str, params: Message | None = None) -> None:
        number = self.request(method, params)
        while self.receive()[1].get("id") != number:
            pass


def keystroke(server: Server, uri: str, line: int, version: int) -> tuple[float, float]:
    """Returns the seconds until the completions, and until the diagnostics."""
    typed = WORD[: 1 + version % len(WORD)]
    change = {
        "range": {"start": {"line": line, "character": 0}, "end": {"line": line + 1, "character": 0}},
        "text": f"\\p{{[[{typed}]]}}\n",
    }
    cursor = {"line": line, "character": len("\\p{[[" + typed)}
    start = time.perf_counter()
    server.notify(
        "textDocument/didChange",
        {"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]},
    )
    number = server.request("textDocument/completion", {"textDocument": {"uri": uri}, "position": cursor})
    completed = diagnosed = None
    while completed is None or diagnosed is None:
        moment, message = server.receive()
        params = message.get("params", {})
        if message.get("id") == number:
            if typed not in message["result"]["items"][0]["label"]:
                sys.exit(f"the first completion does not match `{typed}`")
            completed = moment - start
        elif params.get("uri") == uri and any(f"`{typed}`" in found["message"] for found in params["diagnostics"]):
            diagnosed = diagnosed or moment - start
    return completed, diagnosed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("launcher", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    folder: Path = arguments.folder.resolve()
    note = folder / "trees" / "n7.tree"
    text = note.read_text(encoding="utf-8").rstrip("\n") + "\n"
    uri = note.as_uri()

    start = time.perf_counter()
    server = Server(arguments.launcher.resolve(), folder)
    server.call("initialize", {"processId": None, "rootUri": folder.as_uri(), "capabilities": {}})
    server.notify("initialized", {})
    server.notify(
        "textDocument/didOpen",
        {"textDocument": {"uri": uri, "languageId": "forester", "version": 0, "text": text}},
    )
    while server.receive()[1].get("params", {}).get("uri") != uri:
        pass
    print(f"lsp start: {time.perf_counter() - start:.2f} s to the first diagnostics")

    times = []
    for version in range(1, 1 + WARM_UP + KEYSTROKES):
        times.append(keystroke(server, uri, text.count("\n"), version))
        time.sleep(PAUSE_SECONDS)
    server.call("shutdown")
    server.notify("exit")
    server.process.wait(PATIENCE_SECONDS)

    for name, column in zip(("completion", "diagnostics"), zip(*times[WARM_UP:])):
        median, slow = statistics.median(column), statistics.quantiles(column, n=10)[-1]
        print(f"lsp {name}: median {1000 * median:.0f} ms, 90th percentile {1000 * slow:.0f} ms")


if __name__ == "__main__":
    main()
