import pytest

from tests.lsp_server.editor import PROBED_SERVER, started


@pytest.fixture
async def editor(tmp_path):
    async with started(tmp_path) as editor:
        yield editor


@pytest.fixture
async def probed(tmp_path):
    async with started(tmp_path, server=PROBED_SERVER) as editor:
        yield editor
