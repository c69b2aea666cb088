"""Who may call the server. It writes the user's corrections, so no other site's page may, even on loopback."""

import hmac
import re
from ipaddress import ip_address

from flask import Response, abort, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Unauthorized

from presemt_tools.tools.server.fields import fields

_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False


def admit(key: str) -> None:
    """Browsers say in Origin or Sec-Fetch-Site which page is calling. Other clients send neither."""
    origin, site = request.headers.get("Origin"), request.headers.get("Sec-Fetch-Site", "none")
    is_foreign = site not in ("none", "same-origin") or (origin and origin.partition("://")[2] != request.host)
    if is_foreign and request.path != "/":  # Any page may link to ours.
        abort(403, "another site's page may not call this server")
    if not key:
        # Another site may have its name resolve to loopback, and then the browser takes its page for ours.
        if not is_loopback(re.sub(r":\d+$", "", request.host).strip("[]").lower()):
            abort(403, "without a key, the server answers only as localhost; start it with --key")
        return
    given = request.authorization and request.authorization.password or fields().get("api_key") or fields().get("key")
    if not hmac.compare_digest(ascii(given), ascii(key)):
        raise Unauthorized(
            "the key is missing or wrong; give it as `api_key`, as `key`, or as the password",
            www_authenticate=WWWAuthenticate("basic", {"realm": "presemt", "charset": "UTF-8"}),
        )


def protected(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
