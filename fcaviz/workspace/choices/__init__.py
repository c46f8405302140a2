"""What a workspace's settings choose, without Streamlit: the pages and the report read the same."""
