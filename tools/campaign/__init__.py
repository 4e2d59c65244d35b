"""Runs instances x configurations x solvers under limits, checks the answers, and draws the results."""
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]


class CampaignError(Exception):
    """Something that the user must put right. Its message is all that is printed."""
