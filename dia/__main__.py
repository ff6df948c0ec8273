from dia.cli import main

raise SystemExit(main())
