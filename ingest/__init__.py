"""Files to lines with their page and box, and lines to each candidate's answers."""
