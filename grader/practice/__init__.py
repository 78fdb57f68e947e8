"""Makes what a student needs beside marks: the worked solution, hints, and the same question with new numbers."""
