"""Makes the moderation report: `cohort_data` walks the marks once, other modules work out figures, and `sections` words
them.
"""
