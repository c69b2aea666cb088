"""What all stages share: the stream, files, settings, language models, the classifier and the dictionary."""
