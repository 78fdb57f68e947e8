"""The mark scheme: its model, its YAML file, and the readers that make one from a document."""
