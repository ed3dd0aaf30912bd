"""Where the frozen command starts, and each of its worker processes too."""

import multiprocessing
import sys

from akaire.main import main

multiprocessing.freeze_support()
sys.exit(main())
