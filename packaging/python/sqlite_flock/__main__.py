import sys

from sqlite_flock._command import main

sys.exit(main())
