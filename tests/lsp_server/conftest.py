import pytest

from tests.lsp_server.editor import PROBED_SERVER, started


@pytest.fixture(scope="module")
async def _running(tmp_path_factory):
    """One server for a module's tests, since starting it takes longer than most of them."""
    async with started(tmp_path_factory.mktemp("home")) as editor:
        yield editor


@pytest.fixture
async def editor(_running, tmp_path):
    await _running.start_afresh(tmp_path)
    return _running


@pytest.fixture
async def probed(tmp_path):
    async with started(tmp_path, server=PROBED_SERVER) as editor:
        yield editor
