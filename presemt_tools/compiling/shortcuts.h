// The commonest cases of some of Python's functions, inline. The stages call each hundreds of times for a word.
// Every other case goes to the function itself, so all results are the same.
#include <Python.h>

static inline int presemt_compare(PyObject *first, PyObject *second) {
  if (PyUnicode_CheckExact(first) && PyUnicode_IS_COMPACT_ASCII(first) && PyUnicode_CheckExact(second) &&
      PyUnicode_IS_COMPACT_ASCII(second)) {
    const char *own = (const char *)((PyASCIIObject *)first + 1), *other = (const char *)((PyASCIIObject *)second + 1);
    for (; *own && *own == *other; own++) other++;
    // Cython takes -1 for a possible error, and asks only for the sign.
    if (*own != *other) return *own < *other ? -2 : 1;
  }
  return PyUnicode_Compare(first, second);
}

static inline Py_hash_t presemt_hash(PyObject *object) {
  if (PyUnicode_CheckExact(object) && ((PyASCIIObject *)object)->hash != -1) return ((PyASCIIObject *)object)->hash;
  return PyObject_Hash(object);
}

static inline int presemt_append(PyObject *list, PyObject *item) {
  if (!PyList_CheckExact(list) || Py_SIZE(list) >= ((PyListObject *)list)->allocated) return PyList_Append(list, item);
  ((PyListObject *)list)->ob_item[Py_SIZE(list)] = Py_NewRef(item);
  Py_SET_SIZE(list, Py_SIZE(list) + 1);
  return 0;
}

#define PyList_Append presemt_append
#define PyUnicode_Compare presemt_compare
#define PyObject_Hash presemt_hash
