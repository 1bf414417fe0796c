class CommandError(Exception):
    """A failure that the user can mend. The message names the cause and the fix."""
