"""Gathers every public name."""

from grader.book.doubtful_ids import DoubtfulId
from grader.book.owners import Owner
from grader.decisions import (
    AgreedMark,
    ChooseOption,
    Comment,
    Confirm,
    ConflictError,
    CorrectLine,
    Decision,
    DecisionError,
    Drop,
    FileRegion,
    Grace,
    Identify,
    Move,
    Scale,
    SecondMark,
    SetMarks,
    SpotCheck,
    Undo,
)
from grader.groups import AnswerGroup, GroupMember, GroupSummary
from grader.option_grid import OptionCell, checked_options
from grader.reasons import Reason, Referral
from grader.results import (
    AnswerResult,
    AnswerSummary,
    CandidateResult,
    CandidateSummary,
    Dispute,
    LeftOutFile,
    MovedMark,
    MovedReview,
    MovedTotal,
    Progress,
    QuestionSummary,
    Results,
    Run,
)
from grader.script_pages import ScriptPage
from grader.second_opinion import Opinion, PointOpinion
from grader.spot_check.tally import Tally
from grader.trust.self_test import Untrusted
from ingest.errors import InputError, StepmarkError
from ingest.scans import Endpoint, ScanOptions
from reports.frames import Frames
from schemes.amendments import reweighted
from schemes.files.yaml_writer import save_scheme
from schemes.loading import load_scheme
from stepmark.booklets import write_booklet
from stepmark.checking import Check, audit, check
from stepmark.exam import Exam
from stepmark.exporting import Export, export
from stepmark.grading import grade
from stepmark.importing import Imported, import_scheme
from stepmark.moderating import Moderation, load_second_marks, moderate
from stepmark.practice import Practice
from stepmark.spot_checking import BlindAnswer, SpotChecker
from stepmark.team import Disagreement, MarkerProgress, Team
from stepmark.vouching import vouch

__all__ = [
    "AgreedMark",
    "AnswerGroup",
    "AnswerResult",
    "AnswerSummary",
    "BlindAnswer",
    "CandidateResult",
    "CandidateSummary",
    "Check",
    "ChooseOption",
    "Comment",
    "Confirm",
    "ConflictError",
    "CorrectLine",
    "Decision",
    "DecisionError",
    "Disagreement",
    "Dispute",
    "DoubtfulId",
    "Drop",
    "Endpoint",
    "Exam",
    "Export",
    "FileRegion",
    "Frames",
    "Grace",
    "GroupMember",
    "GroupSummary",
    "Identify",
    "Imported",
    "InputError",
    "LeftOutFile",
    "MarkerProgress",
    "Moderation",
    "Move",
    "MovedMark",
    "MovedReview",
    "MovedTotal",
    "Opinion",
    "OptionCell",
    "Owner",
    "PointOpinion",
    "Practice",
    "Progress",
    "QuestionSummary",
    "Reason",
    "Referral",
    "Results",
    "Run",
    "Scale",
    "ScanOptions",
    "ScriptPage",
    "SecondMark",
    "SetMarks",
    "SpotCheck",
    "SpotChecker",
    "StepmarkError",
    "Tally",
    "Team",
    "Undo",
    "Untrusted",
    "audit",
    "check",
    "checked_options",
    "export",
    "grade",
    "import_scheme",
    "load_scheme",
    "load_second_marks",
    "moderate",
    "reweighted",
    "save_scheme",
    "vouch",
    "write_booklet",
]
