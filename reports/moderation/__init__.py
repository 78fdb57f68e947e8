"""The moderation report: `cohort` walks the marks once, other modules work out figures, and `sections` words them."""
