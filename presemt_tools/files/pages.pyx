"""Large pages of memory. A stage's objects lie far apart, and with small pages much time goes to finding them."""

cdef bint _is_started = False


def use_large_pages():
    """For all that this process makes from now on. Each page takes long to clear, which a few lines do not repay."""
    global _is_started
    if not _is_started:
        _is_started = True
        start_large_pages()
