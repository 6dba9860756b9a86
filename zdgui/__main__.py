"""`python -m zdgui`."""

import sys

from zdgui.cli import main

sys.exit(main())
