"""Shows that the marks for a piece of working are fair, or says what stands in the way.

Marks are proved only if the answer asserts its final value (`assertion`), its credited numbers come from the question
(`provenance`) or depend on the data as the scheme's do (`dependence`), its other lines are explained
(`stray_lines`), each lost mark has a known cause (`losses`), and nothing was dropped in reading (`structure`,
`demanded_forms`).
"""
