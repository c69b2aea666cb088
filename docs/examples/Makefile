# Translates NAME.spa to NAME.eng with one stage swapped, and keeps the stream after every stage:
#
#     make -f docs/examples/Makefile news.eng
#
# The stand-in for tdis is sed: it makes "informe" always a briefing. Any filter of the stream will do.

export PRESEMT_PAIR ?= spa-eng
TDIS ?= sed -E 's|\^informe/[^$$]*\$$|^informe/briefing<NOUN><Number=Sing>$$|g'

.DELETE_ON_ERROR:
.SECONDARY:

%.pmg: %.spa
	pmg < "$<" > "$@"

%.ssel: %.pmg
	ssel < "$<" > "$@"

%.tdis: %.ssel
	$(TDIS) < "$<" > "$@"

%.tord: %.tdis
	tord < "$<" > "$@"

%.eng: %.tord
	tgen < "$<" > "$@"
