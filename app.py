"""The app. `python3 app.py` sets itself up and starts; `streamlit run app.py` works too."""

import sys

if "streamlit" in sys.modules:
    from fcaviz.ui.shell import run_app

    run_app()
else:
    from fcaviz.bootstrap import run_module

    run_module("fcaviz", "app", *sys.argv[1:])
