import sys

from exactdiv.cli import main

sys.exit(main())
