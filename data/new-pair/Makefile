# make              builds the pair; only what has changed is redone
# make news.out     translates news.in
# make eval         scores the pair on test.@SOURCE@ and test.@TARGET@
# make tune         sets its weights from tune.@SOURCE@ and tune.@TARGET@

export PRESEMT_PAIR := $(notdir $(CURDIR))
SHELL := bash
.SHELLFLAGS := -o pipefail -c
.DELETE_ON_ERROR:
.PHONY: build eval tune

build:
	presemt build .

%.out: %.in build
	pmg < "$<" | ssel | tesel | tgen > "$@"

eval: test.@SOURCE@ test.@TARGET@ build
	presemt eval --source test.@SOURCE@ --reference test.@TARGET@

tune: tune.@SOURCE@ tune.@TARGET@ build
	presemt tune --source tune.@SOURCE@ --reference tune.@TARGET@

test.% tune.%:
	@echo "$@ is missing; fill it with sentences that the pair is not built from, one a line" >&2; exit 1
