"""Imports a mark scheme document as a scheme. `document_import` runs the stages in order."""
