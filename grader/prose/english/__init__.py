"""What the marker knows of English: small words, stems, synonyms, opposites and spelling."""
