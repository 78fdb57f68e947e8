"""Marking one answer against a model answer as a teacher types it."""

from grader.marker import Marker
from schemes.model.parts import Part, Scheme
from schemes.model.policy import Policy
from schemes.solutions.model_answers import solved
from schemes.solutions.printed_marks import model_lines


def scheme_of(model, marks=6, question="", **policy):
    part = solved(Part(id="1", text=question, answer=model, marks=marks), model_lines(model, marks))
    return Scheme(questions=(part,), policy=Policy(**policy))


def marking_of(answer, model, marks, question="", **policy):
    return Marker(scheme_of(model, marks, question, **policy)).mark("1", answer)
