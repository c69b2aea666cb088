"""The translation memory: every sentence pair, to be recalled, mended, shown, and used before the next build."""
