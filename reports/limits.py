"""What a workbook can hold, and how much of a long list a report shows."""

SHEET_ROWS = 1_048_576
"""Excel's limit. A longer table runs on to another sheet."""
SHEET_COLUMNS = 16_384
CELL_CHARACTERS = 32_767
"""Excel's limit, in UTF-16 units. Longer text is cut short in the sheet, and kept whole in `results.json`."""
FORMULA_CHARACTERS = 8_192
"""Excel's limit. A longer formula is written as its value."""

UNPACKED_SHEET_BYTES = 4 * 2**30
"""The most that a filled-in workbook may unpack to: ten times that of 10,000 scripts."""
REFUSALS_SHOWN = 50
PRINTED_ROWS = 40
"""The most rows of a list that `moderation.pdf` prints. `moderation.xlsx` has them all."""
