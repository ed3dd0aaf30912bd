from tests.akaire.running import command  # noqa: F401
