"""The baseline: the zigzag as a plain Streamlit page would show it, with a slider and a chart."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

step = st.slider("Step", 0, 60, 0)
x, y, k = np.linspace(-1.5, 10.5, 160), np.linspace(-3, 3, 160), np.arange(step + 1)
contours = go.Contour(x=x, y=y, z=x**2 / 2 + 9 * y[:, None] ** 2 / 2, showscale=False)
path = go.Scatter(x=(9 * 0.8**k).tolist(), y=((-0.8) ** k).tolist(), mode="lines+markers")
st.plotly_chart(go.Figure([contours, path]), key="chart")
