"""What holds for every test."""

from pathlib import Path

import pytest

EDITORS = Path(__file__).parent / "editors"


@pytest.fixture(scope="session", autouse=True)
def own_cache_folder(tmp_path_factory):
    """No test reads or fills the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AKAIRE_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """In a parallel run, a file's tests share a worker and so its servers. The editors' share one build too."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group("editors" if EDITORS in item.path.parents else item.path.stem))
