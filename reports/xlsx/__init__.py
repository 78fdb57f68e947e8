"""Writes workbooks a row at a time, in flat memory.

This is our own because the mark sheet is on the hot path, and its formulas must carry their values. openpyxl
cannot store a formula's value, and both it and XlsxWriter take over ten times as long for each row.
"""
