"""Stands before every route: checks the host, the token and the origin, and hardens each answer."""

from __future__ import annotations

from urllib.parse import quote, urlencode

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from dia.archive.server.access import Access, is_same_secret
from dia.archive.server.rendering import STYLE_HASH, page

# A route may set its own. The viewer does, since it has scripts.
_HEADERS = {
    "Content-Security-Policy": f"default-src 'none'; style-src '{STYLE_HASH}'; img-src 'self' data:; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access
        # Browsers share cookies among a host's ports.
        self._cookie = f"dia-{access.port}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_hardened(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        await (self._turned_away(Request(scope)) or self._app)(scope, receive, send_hardened)

    def _turned_away(self, request: Request) -> Response | None:
        if not self._access.knows_host(request.headers.get("host", "")):
            return PlainTextResponse("The server has no such name. Start it with --allow-host NAME.", 400)
        if self._access.is_token(request.query_params.get("token", "")) and request.method == "GET":
            return self._let_in(request)
        if self._access.token and not self._has_token(request):
            answer = page("token.html", 401, is_wrong="token" in request.query_params, kept=_kept(request))
            answer.headers["WWW-Authenticate"] = "Bearer"
            return answer
        if request.method in ("GET", "HEAD"):
            return None
        if not self._access.edit:
            return PlainTextResponse(
                "This server is read-only. Start it with --edit to save corrections.", 403
            )
        if _is_from_elsewhere(request):
            return PlainTextResponse("Corrections are taken only from this server's own pages.", 403)
        return None

    def _has_token(self, request: Request) -> bool:
        bearer = request.headers.get("authorization", "").removeprefix("Bearer ")
        cookie = request.cookies.get(self._cookie, "")
        return self._access.is_token(bearer) or is_same_secret(cookie, self._access.cookie)

    def _let_in(self, request: Request) -> Response:
        """The token leaves the address, so that it is in no citation."""
        # Two slashes at the start would name another host.
        path, query = quote(request.scope["path"].lstrip("/")), urlencode(_kept(request))
        answer = RedirectResponse(f"/{path}{'?' * bool(query)}{query}", 303)
        is_secure = request.scope["scheme"] == "https"
        answer.set_cookie(self._cookie, self._access.cookie, httponly=True, samesite="lax", secure=is_secure)
        return answer


def _kept(request: Request) -> list[tuple[str, str]]:
    return [(name, value) for name, value in request.query_params.multi_items() if name != "token"]


def _is_from_elsewhere(request: Request) -> bool:
    """A browser names the origin of every write. A program that names none is no one's dupe."""
    if request.headers.get("sec-fetch-site", "same-origin") != "same-origin":
        return True
    origin = request.headers.get("origin")
    return origin is not None and origin.partition("://")[2].lower() != request.headers["host"].lower()
