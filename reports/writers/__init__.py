"""Writes file formats, and knows nothing of marks. Workbooks are streamed through XlsxWriter."""
