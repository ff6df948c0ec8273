"""A TLS connection that fails, against a server of the test's own on loopback."""

import shutil
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager, suppress

import pytest

from dia.batch.dask_connection import connect
from dia.model import EngineError

pytest.importorskip("distributed", reason="needs the cluster extra")
dask = pytest.importorskip("dask")
pytestmark = pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl")


def certificate(path):
    """Self-signed, with its key in the same file."""
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout - -subj"
    path.write_bytes(
        subprocess.run([*command.split(), f"/CN={path.stem}"], capture_output=True, check=True).stdout
    )
    return str(path)


@contextmanager
def serving(answer):
    def serve():
        while True:
            try:
                connection, _ = server.accept()
            except OSError:
                return
            with connection, suppress(OSError):
                answer(connection)

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=serve, daemon=True).start()
        yield f"tls://127.0.0.1:{server.getsockname()[1]}"
        with suppress(OSError):
            server.shutdown(socket.SHUT_RDWR)


@pytest.mark.parametrize("server", ["untrusted", "plain", "distrustful"])
def test_a_failed_handshake_is_named(tmp_path, server):
    ours, theirs = certificate(tmp_path / "ours.pem"), certificate(tmp_path / "theirs.pem")
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=theirs)
    context.load_cert_chain(theirs)
    context.verify_mode = ssl.CERT_REQUIRED

    def answer(connection):
        if server == "plain":
            connection.recv(4096)
            connection.sendall(bytes(64))
        else:
            context.wrap_socket(connection, server_side=True).close()

    trusted = theirs if server == "distrustful" else ours
    settings = {"distributed.comm.tls.ca-file": trusted, "distributed.comm.tls.client.cert": ours}
    with serving(answer) as address, dask.config.set(settings), pytest.raises(EngineError) as caught:
        connect(address, 2)
    assert f"TLS with the scheduler at {address} failed (" in str(caught.value)
    assert "\n" not in str(caught.value)


def test_where_nothing_listens_tls_is_not_blamed(tmp_path):
    own = certificate(tmp_path / "ours.pem")
    settings = {"distributed.comm.tls.ca-file": own, "distributed.comm.tls.client.cert": own}
    with socket.socket() as ours, dask.config.set(settings), pytest.raises(EngineError, match="no Dask sch"):
        ours.bind(("127.0.0.1", 0))
        connect(f"tls://127.0.0.1:{ours.getsockname()[1]}", 1)
