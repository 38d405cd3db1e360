import sys

from matfact.cli.main import main

sys.exit(main())
