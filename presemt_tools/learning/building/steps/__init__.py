"""The steps of a build. Each has its own module, because a step is redone when its code changes."""
