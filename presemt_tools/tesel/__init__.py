"""tesel, or tdis and tord: what the target-language text says of the translations on offer."""
