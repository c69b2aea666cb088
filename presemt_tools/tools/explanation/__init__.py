"""presemt explain: a sentence after each stage, and the reasons for what each did."""
