"""Makes `python -m central_force` the same as `cfo`."""

import sys
from pathlib import Path

from .cli.main import main
from .neighbours import HOME

if __name__ == "__main__":
    here = Path.cwd().resolve()
    if Path(sys.path[0]).resolve() == here and here != HOME:
        del sys.path[0]  # as for the `cfo` command, files in this folder must not hide our packages
    sys.exit(main())
