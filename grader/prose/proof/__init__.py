"""Proves the marks that were suggested for a written answer, or says why they are not proved."""

from grader.prose.proof.prose_prover import Prover

__all__ = ["Prover"]
