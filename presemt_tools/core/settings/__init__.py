"""What a pair's files tell its stages: the methods, the weights and the target language's habits."""
