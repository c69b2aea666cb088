"""The web application, and listening for its clients."""

import json
import logging
import socket
import sys
from functools import partial

import waitress
from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from presemt_tools.core.files import limits
from presemt_tools.errors import PresemtError
from presemt_tools.pair.layout import home
from presemt_tools.tools.server import guard
from presemt_tools.tools.server.desk import Desk
from presemt_tools.tools.server.page import page_routes
from presemt_tools.tools.server.pairs import Pairs
from presemt_tools.tools.server.protocols import protocol_routes

_THREADS = 24


def serve(pairs: Pairs, host: str, port: int, key: str) -> None:
    """Answer requests until it is interrupted."""
    app, is_ipv6 = _application(pairs, key), ":" in host
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if is_ipv6 else socket.AF_INET)
    except OSError as error:
        raise PresemtError(f"cannot listen on {host}: {error.strerror}; give another --port or --host") from None
    address = f"http://{f'[{host}]' if is_ipv6 else host}:{listener.getsockname()[1]}/"
    print(f"Serving {', '.join(pair.name for pair in pairs.all())} at {address}", file=sys.stderr, flush=True)
    logging.getLogger("waitress").setLevel(logging.ERROR)  # It warns whenever a client has to wait.
    # Waitress stores a body before we see it, so it needs a limit too.
    waitress.serve(app, sockets=[listener], threads=_THREADS, max_request_body_size=2 * limits.DOCUMENT)


def _application(pairs: Pairs, key: str) -> Flask:
    app = Flask(__name__)
    app.before_request(_refuse_large)
    app.before_request(partial(guard.admit, key))
    app.after_request(guard.protected)
    app.register_blueprint(protocol_routes(pairs))
    app.register_blueprint(page_routes(pairs, Desk(home() / "documents.sqlite")))
    app.register_error_handler(HTTPException, _refusal)
    app.register_error_handler(PresemtError, lambda error: _failure(400, str(error)))
    app.register_error_handler(OSError, lambda error: _failure(500, f"{error.filename}: {error.strerror}"))
    return app


def _refuse_large() -> None:
    limit = limits.DOCUMENT if request.endpoint == "page.add_document" else limits.REQUEST
    if (request.content_length or 0) > limit or len(request.query_string) > limits.REQUEST:
        abort(413, f"larger than {limit:,} bytes; send it in parts")


def _refusal(error: HTTPException) -> Response:
    response = _failure(error.code or 500, error.description or error.name)
    response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    return response


def _failure(status: int, cause: str) -> Response:
    """LibreTranslate's clients read `error`, and APy's the rest."""
    body = {"error": cause, "status": "error", "code": status, "message": cause, "explanation": cause}
    return Response(json.dumps(body), status, mimetype="application/json")
