cdef extern from "presemt_tools/files/pages.h":
    void start_large_pages()
