#!/bin/sh
# Build KenLM's lmplz and build_binary into VENV/bin, as the reference for tests/lm.
#
# Usage: [JOBS=N] [CXX=COMPILER] tests/build-kenlm-tools.sh VENV
# Debian packages: g++ make libboost-program-options-dev libboost-thread-dev
set -eu

if [ $# -ne 1 ] || [ ! -x "$1/bin/python" ]; then
    echo "usage: $0 VENV, where VENV is a Python virtual environment" >&2
    exit 2
fi
bin=$(cd "$1/bin" && pwd)
if [ -x "$bin/lmplz" ] && [ -x "$bin/build_binary" ]; then
    exit 0
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

compiler=${CXX:-g++}
if ! echo 'int main() {}' |
    $compiler -x c++ - -o "$work/probe" -lboost_program_options -lboost_thread 2>/dev/null; then
    echo "$0: needs a C++ compiler and Boost;" \
        "on Debian, install g++ make libboost-program-options-dev libboost-thread-dev" >&2
    exit 1
fi

echo "Building lmplz and build_binary for the tests" >&2
"$bin/python" -m pip download --quiet --disable-pip-version-check --no-deps --no-binary kenlm \
    --dest "$work" kenlm==0.3.0
cd "$work"
tar -xzf kenlm-0.3.0.tar.gz --strip-components=1

# KenLM's own CMake build wants more of Boost and optimises every file. Parsing headers takes most of
# the time, so the sources are joined into a few units instead, and not optimised: test corpora are small.
unit() {
    name=$1
    shift
    for source; do
        case $source in
            *_main.cc | *_test.cc) ;;
            *) echo "#include \"$source\"" ;;
        esac
    done >"$name.cc"
}
# This file shares a private name with another in util/, so it joins a different unit.
mv util/float_to_string.cc util/float_to_string.inc
unit conversion util/double-conversion/*.cc util/float_to_string.inc
unit common util/*.cc
unit query lm/*.cc
unit builder util/stream/*.cc lm/common/*.cc lm/builder/*.cc

make -s -j "${JOBS:-$(nproc)}" -f - CXX="$compiler" lmplz build_binary <<'RULES'
CXXFLAGS = -std=c++11 -w -O0 -pthread -I. -DNDEBUG -DKENLM_MAX_ORDER=6
SHARED = query.o common.o conversion.o
lmplz: builder.o lm/builder/lmplz_main.o $(SHARED)
	$(CXX) -s -pthread -o $@ $^ -lboost_program_options -lboost_thread
build_binary: lm/build_binary_main.o $(SHARED)
	$(CXX) -s -pthread -o $@ $^
RULES
install lmplz build_binary "$bin"
