import os
import select
import subprocess
import sys

import pytest

from helpers import column


@pytest.mark.posix_only("it needs a pseudo-terminal")
def test_the_application_saves_and_leaves_when_its_terminal_has_gone(panamax):
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "bazin", str(panamax), "--no-plots"]
    child = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True)
    os.close(theirs)
    try:
        for keys, awaited in ((b"", b"Run 13:"), (b"0.96\r0.455\r", b"Run 14:")):
            os.write(ours, keys)
            seen = b""
            while awaited not in seen:
                assert select.select([ours], [], [], 60)[0]
                seen += os.read(ours, 1 << 16)
        os.close(ours)
        child.wait(60)
    finally:
        child.kill()
    assert column(panamax / "bare_ship.csv", "run")[-1] == 14
