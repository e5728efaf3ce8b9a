import json
import os
import subprocess

import pytest


@pytest.fixture
def command():
    """The lines of chopreplay --json."""

    def run(*arguments):
        done = subprocess.run(
            [os.environ["CHOPREPLAY"], "--json", *arguments], capture_output=True, check=True
        )
        return [json.loads(line) for line in done.stdout.splitlines()]

    return run
