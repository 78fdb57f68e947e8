"""Holds what the marker knows of English: small words, stems, synonyms, opposites, rivals and spelling."""
