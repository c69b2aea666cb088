import signal
import subprocess
import time
from functools import partial

from damage import damaged_pairs, damaged_streams


def test_a_damaged_stream_is_translated_or_refused(pair):
    outcomes = damaged_streams(str(pair), 1800)
    assert min(outcomes["translated"], outcomes["refused"]) > 300


def test_a_damaged_table_is_used_or_refused_by_name(pair):
    outcomes = damaged_pairs(str(pair), 40)
    assert min(outcomes["translated"], outcomes["refused"]) > 5


def test_an_interrupt_stops_a_long_line(pair):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # A shell's background job would ignore it.
    with subprocess.Popen(["presemt", "translate"], preexec_fn=heed, **pipes) as process:
        process.stdin.write(b"La casa es blanca.\n")
        process.stdin.flush()
        process.stdout.readline()
        process.stdin.write(b"el perro de la casa ve un gato y " * 15_000 + b"\n")
        process.stdin.flush()
        time.sleep(0.3)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60) == (b"", b"")
    assert process.returncode == 128 + signal.SIGINT
