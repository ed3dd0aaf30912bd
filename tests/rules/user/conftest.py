import pytest

from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.mark import applied
from proofreader.runner import Proofreader
from proofreader.settings import Settings, settings_file
from rules.catalogue import all_rules


class Project:
    """A folder with settings, checked by its own rules and by JA150."""

    def __init__(self, folder):
        self.folder = folder
        self.troubles = []

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())

    def settings(self):
        return settings_file.load(self.folder / "akaire.toml", Settings())

    def draft(self):
        rules = [rule for rule in all_rules() if rule.is_users or rule.code == "JA150"]
        return Draft(Proofreader(self.settings(), rules, self._report), MARKDOWN)

    def corrected(self, text):
        return applied(text, self.draft().check(text).marks)

    def _report(self, trouble):
        self.troubles.append(trouble.replace(f"{self.folder}/", ""))


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)
