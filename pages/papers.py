"""Do the published results recompute?"""

import streamlit as st

from fcaviz.teaching.papers.recompute import outcome_table
from fcaviz.ui import state, text
from fcaviz.ui.downloads import data_downloads
from fcaviz.ui.papers import claim_views, holdings, public_data
from fcaviz.ui.shell import start_page

bar = start_page("papers")
left, right = st.columns([0.44, 0.56], gap="medium")

with left, st.container(key="claims-column", gap="xsmall"):
    with st.container(gap=None):
        public_data.watch()
        found = holdings.found_data(state.workspace().network)
        outcomes, waiting = claim_views.current_outcomes(found.copies)
    chosen = claim_views.claim_list(outcomes, waiting)

with right, st.container(key="claim", gap="xsmall"):
    claim_views.claim_detail(chosen, outcomes, waiting)

with bar:
    text.caption("Only the printed values are stored. The rest is computed now.", width="content")
    public_data.data_button(found)
    with st.popover("Export", icon=":material/download:", disabled=bool(waiting)):
        data_downloads(outcome_table(outcomes), "claims")
