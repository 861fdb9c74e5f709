import os
import re
import subprocess
import sys
from pathlib import Path

GUIDE = (Path(__file__).parents[2] / "docs" / "api.md").read_text()


def test_the_first_example_prints_what_it_says(server, tmp_path):
    """u² = 1/3 + 4 in mg², so U = 2u = 4.2 mg."""
    code = re.search(r"```python\n(.*?)```", GUIDE, re.DOTALL)[1]
    env = os.environ | {"LABUNC_URL": server.url, "LABUNC_TOKEN": server.tokens["technician"], "no_proxy": "127.0.0.1"}
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=env, capture_output=True, text=True)
    assert done.stdout == "10.0030 0.0042 2.00\n", done.stderr
    assert f"# {done.stdout}" in code
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
