"""Who may call the routes under /v1, and how often."""

import hashlib
import hmac
import ipaddress
import re
from collections.abc import Mapping
from wsgiref.types import WSGIEnvironment

from ahpcheck.api.current import ROUTE
from ahpcheck.api.rate_limit import RateLimiter
from ahpcheck.model.errors import AccessError
from ahpcheck.settings import Settings

_ADMIN = "admin"


def _digest(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()


def _hop_address(hop: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    """Some proxies add the port, as in 192.0.2.1:4711 or [2001:db8::1]:4711."""
    with_port = re.fullmatch(r"([\d.]+):\d+|\[(.+)\](?::\d+)?", hop := hop.strip())
    address = ipaddress.ip_address(with_port[1] or with_port[2] if with_port else hop)
    return getattr(address, "ipv4_mapped", None) or address


class Access:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._limiter = RateLimiter(settings.rate_limit) if settings.rate_limit else None
        self._names = {_digest(key): f"key {i}" for i, key in enumerate(settings.api_keys)}
        if settings.admin_token:
            self._names[_digest(settings.admin_token)] = _ADMIN

    def _identify(self, secret: str) -> str | None:
        """Compares digests, and all of them, so that the time taken tells nothing."""
        if not secret:
            return None
        digest = _digest(secret)
        matches = [
            name for known, name in self._names.items() if hmac.compare_digest(known, digest)
        ]
        return matches[0] if matches else None

    def _address(self, environ: Mapping[str, str]) -> str:
        """The nearest hop that is not a trusted proxy. What lies beyond it could be forged."""
        peer, proxies = environ.get("REMOTE_ADDR", ""), self._settings.trusted_proxies
        if not proxies and ":" not in peer:
            return peer
        caller = peer
        for hop in [peer, *reversed(environ.get("HTTP_X_FORWARDED_FOR", "").split(","))]:
            try:
                address = _hop_address(hop)
            except ValueError:
                break
            # One IPv6 subscriber has a whole /64.
            caller = str(address) if address.version == 4 else address.packed[:8].hex()
            if not any(address in network for network in proxies):
                break
        return caller

    def _credentials(self, environ: Mapping[str, str]) -> tuple[str | None, str | None]:
        """Whose the Bearer token is, and whose that token or else the API key is."""
        scheme, _, token = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
        bearer = self._identify(token.strip() if scheme.lower() == "bearer" else "")
        return bearer, bearer or self._identify(environ.get("HTTP_X_API_KEY", ""))

    def caller_of(self, environ: Mapping[str, str]) -> str:
        return self._credentials(environ)[1] or self._address(environ)

    def check(self, environ: WSGIEnvironment, route: str) -> None:
        """The route is noted first, for the log line and the metrics of a refusal too."""
        environ[ROUTE] = route
        if not route.startswith("/v1/") or environ["REQUEST_METHOD"] == "OPTIONS":
            return
        bearer, caller = self._credentials(environ)
        if self._limiter and (
            wait := self._limiter.seconds_to_wait(caller or self._address(environ))
        ):
            detail = f"Too many requests. Try again in {wait} seconds."
            raise AccessError("rate_limited", detail, retry_after=wait)
        if route.startswith("/v1/jobs"):
            if not self._settings.admin_token:
                raise AccessError("admin_disabled", "Set AHPCHECK_ADMIN_TOKEN to use this route.")
            if bearer != _ADMIN:
                raise AccessError(
                    "unauthorized", "Send the admin token as 'Authorization: Bearer'."
                )
        elif self._settings.api_keys and caller is None:
            detail = "Send an API key as 'Authorization: Bearer' or as 'X-API-Key'."
            raise AccessError("unauthorized", detail)
