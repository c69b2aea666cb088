"""Select translation equivalents: tdis and tord in one process.

Usage:
  tesel [options] [FILE...]

Options:
"""

from presemt_tools.cli import tdis, tord
from presemt_tools.cli.stage import over_stream, run_stage

_TDIS, _TORD = (str(each.__doc__).partition("Options:\n")[2] for each in (tdis, tord))
__doc__ += _TDIS.partition("  --weights")[0] + _TORD  # Both end in --weights.


def main() -> None:
    run_stage("tesel", __doc__, lambda pair, options, _: over_stream(pair.tesel(options)))
