# Translates NAME.spa to NAME.eng with one stage swapped, and keeps the stream after every stage:
#
#     make -f docs/examples/Makefile news.eng
#
# The stand-in for tdis is sed: it makes "informe" always a briefing. Any filter of the stream will do.
# For another pair, give its languages and your filter, as in SOURCE=eng TARGET=ind TDIS=./my-filter.

SOURCE ?= spa
TARGET ?= eng
export PRESEMT_PAIR ?= $(SOURCE)-$(TARGET)
TDIS ?= sed -E 's|\^informe/[^$$]*\$$|^informe/briefing<NOUN><Number=Sing>$$|g'

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: always

%.pmg: %.$(SOURCE)
	pmg < "$<" > "$@"

%.ssel: %.pmg
	ssel < "$<" > "$@"

# Always, since make cannot see that your filter has changed.
%.tdis: %.ssel always
	$(TDIS) < "$<" > "$@"

%.tord: %.tdis
	tord < "$<" > "$@"

%.$(TARGET): %.tord
	tgen < "$<" > "$@"
