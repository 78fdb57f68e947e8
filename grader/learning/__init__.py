"""Groups like answers and learns from the class and the examiner's marks, one question at a time."""
