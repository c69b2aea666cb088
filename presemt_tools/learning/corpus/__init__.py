"""The monolingual corpus of the target language: its sources, and its tagged shards."""
