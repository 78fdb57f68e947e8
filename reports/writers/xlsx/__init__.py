"""Streams Excel workbooks through XlsxWriter. It knows nothing of marks."""
