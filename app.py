"""The app. `python3 app.py` sets itself up and starts; `streamlit run app.py` works too."""

import sys

if sys.version_info < (3, 11):  # noqa: UP036  # before any import that an old Python cannot read
    sys.exit("fcaviz needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")

if "streamlit" in sys.modules:
    from fcaviz.ui.shell import run_app

    run_app()
else:
    from fcaviz._base.bootstrap import run_module

    run_module("fcaviz", "app", *sys.argv[1:])
