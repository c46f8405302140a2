"""The app's entry script: `streamlit run app.py`."""

from fcaviz.ui.shell import run_app

run_app()
