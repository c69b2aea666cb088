"""Links between the words and phrases of the sentence pairs."""
