import pytest

from tests.akaire.running import command  # noqa: F401


@pytest.fixture(autouse=True)
def english_locale(monkeypatch):
    """Whatever the locale of the developer."""
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv("LC_MESSAGES", "C")
