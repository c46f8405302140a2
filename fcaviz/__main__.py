from fcaviz.cli import main

raise SystemExit(main())
