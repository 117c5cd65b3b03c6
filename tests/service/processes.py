"""Runs `hullwise` as real processes, on loopback."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager

import httpx2

from tests.fleet import Fleet, eventually

HULLWISE = (sys.executable, "-m", "hullwise")


def environment(**settings):
    """The tests' own environment must not point a process at someone's store."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("HULLWISE_", "PYTHON"))}
    return inherited | {f"HULLWISE_{name.upper()}": str(value) for name, value in settings.items()}


def run(*command, cwd=None, **settings):
    return subprocess.run(
        command,
        cwd=cwd,
        env=environment(**settings),
        capture_output=True,
        text=True,
        timeout=600,
    )


@contextmanager
def started(*arguments, cwd, command=HULLWISE, **settings):
    with subprocess.Popen([*command, *arguments], cwd=cwd, env=environment(**settings)) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(30)
            finally:
                process.kill()


@contextmanager
def serving(*arguments, **options):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with (
        started("serve", "--port", str(port), *arguments, **options) as process,
        httpx2.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as http,
    ):

        def ready():
            assert process.poll() is None, "the server stopped"
            try:
                return http.get("/readyz").is_success
            except httpx2.TransportError:
                return False

        eventually(ready)
        yield Fleet(http)
