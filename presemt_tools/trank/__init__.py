"""trank: choosing among tgen's best translations with a pretrained language model."""
