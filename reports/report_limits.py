"""Sets what a workbook can hold, and how much of a long list a report shows."""

SHEET_ROWS = 1_048_576
"""Excel's limit. A longer table runs on to another sheet."""
PARTS_WITH_COLUMNS = 1_500
"""A longer paper would pass Excel's limits, so its Marks sheet shows only totals. The Steps sheet has the rest."""
CELL_CHARACTERS = 32_767
"""Excel's limit, in UTF-16 units. Longer text is cut short in the sheet, and kept whole in `results.json`."""

UNPACKED_SHEET_BYTES = 4 * 2**30
"""The most that a filled-in workbook may unpack to: ten times that of 10,000 scripts."""
REFUSALS_SHOWN = 50
PRINTED_ROWS = 40
"""The most rows of a list that `moderation.pdf` prints. `moderation.xlsx` has them all."""
PRINTED_CELL = 1_200
"""The most characters that a table's cell in a PDF shows."""
