"""The Streamlit side: state, jobs, widgets and the canvas."""
