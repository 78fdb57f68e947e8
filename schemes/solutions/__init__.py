"""Turns a model answer into the steps or points that earn its marks. Start at `model_answers`."""
