"""One module per command. Its docstring is its usage."""

import signal

# While a command's modules load there is nothing to clean up, so Ctrl-C ends it at once. `run_command` takes over.
if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
