import sys

from menisca.command import main

sys.exit(main())
