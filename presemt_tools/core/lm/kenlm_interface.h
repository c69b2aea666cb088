// How to ask a model that the kenlm package has loaded, without going through Python.
//
// The package installs no headers. These classes restate the order of the virtual functions and fields of KenLM's
// lm::base::Vocabulary and lm::base::Model, as of kenlm 0.2 and 0.3 and ufal.kenlm 26, to which setup.cfg keeps.
#include <Python.h>

#include <cstddef>

namespace kenlm {

struct Piece {
  const char *letters;
  std::size_t size;
};

struct Vocabulary {
  virtual ~Vocabulary() = 0;
  virtual unsigned int index(const Piece &word) const = 0;
};

struct Model {
  virtual ~Model() = 0;
  virtual float score(const void *state, unsigned int word, void *following) const = 0;

  std::size_t state_size;
  const void *sentence_start, *no_context;
  const Vocabulary *vocabulary;
};

struct ModelObject {
  PyObject_HEAD
  Model *model;
  PyObject *path;
  const Vocabulary *vocabulary;
};

}  // namespace kenlm
