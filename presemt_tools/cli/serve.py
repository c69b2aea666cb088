"""Serve a page for correcting drafts, and the HTTP interfaces of LibreTranslate and APy, until Ctrl-C.

Usage:
  presemt serve [options] [PAIR...]

Without a PAIR it serves all built pairs. It prints the page's address. A pair that is rebuilt or taught from the shell
is picked up. A request may have 200,000 bytes, and a document 20,000,000.

Options:
  --port N        Listen on this port, or with 0 on any free one (default 5000).
  --host ADDRESS  Listen on this address (default 127.0.0.1). Any but loopback needs a key.
  --key KEY       Clients must send it as `api_key`, as `key` or as the password. Without it: $PRESEMT_KEY.
  -h, --help      Show this text.
"""

import os

from presemt_tools.cli.command import Arguments, whole_number
from presemt_tools.errors import UsageError
from presemt_tools.tools.server.app import serve
from presemt_tools.tools.server.guard import is_loopback
from presemt_tools.tools.server.pairs import Pairs

_LAST_PORT = 65_535


def run(arguments: Arguments) -> None:
    host, port = arguments["--host"] or "127.0.0.1", whole_number(arguments, "--port", 5000, least=0)
    key = arguments["--key"] or os.environ.get("PRESEMT_KEY", "")
    if port > _LAST_PORT:
        raise UsageError(f"--port takes a number up to {_LAST_PORT}, not `{port}`")
    if not (key or is_loopback(host)):
        raise UsageError(f"on {host}, others could read your documents and teach your pairs; give a --key")
    serve(Pairs(arguments["PAIR"]), host, port, key)
