"""`python -m ccviz`, the same as the `ccviz` command."""

import sys

from ccviz.cli import main

if __name__ == "__main__":
    sys.exit(main())
