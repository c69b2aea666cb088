"""Failures that a user can cause. Commands print them as one message, with no traceback."""


class PresemtError(Exception):
    """Bad data or a missing resource. The message names the place, the cause and the way out."""

    exit_code = 1


class UsageError(PresemtError):
    """A command was called wrongly."""

    exit_code = 2
