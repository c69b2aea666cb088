cdef extern from "presemt_tools/compiling/shortcuts.h":
    pass
