"""The script that the frozen program starts with."""

import sys

from zdgui.cli import main

sys.exit(main())
