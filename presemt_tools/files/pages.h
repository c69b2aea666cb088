// Large pages for Python's objects and for malloc's blocks. Only Linux with glibc has them; elsewhere nothing changes.
#include <Python.h>

#if defined(__linux__) && defined(__GLIBC__)
#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

// A page takes no memory before it is written to. What a stage needs beyond these stretches gets the usual pages.
#define STRETCH (256 << 20)
#define LARGE_PAGE (2 << 20)

static PyObjectArenaAllocator usual;
static char *arenas;
static size_t used;
static void *spare;  // The arenas that Python has given back, each of which points to the next. All have one size.

static void *new_arena(void *context, size_t size) {
  void *arena = spare;
  if (arena) {
    spare = *(void **)arena;
    return arena;
  }
  if (used + size > STRETCH) return usual.alloc(usual.ctx, size);
  used += size;
  return arenas + used - size;
}

static void free_arena(void *context, void *arena, size_t size) {
  if ((uintptr_t)arena - (uintptr_t)arenas < STRETCH) {
    *(void **)arena = spare;
    spare = arena;
  } else {
    usual.free(usual.ctx, arena, size);
  }
}

static void advise(char *start, char *end) {
  char *aligned = start + -(uintptr_t)start % LARGE_PAGE;
  if (aligned < end) madvise(aligned, end - aligned, MADV_HUGEPAGE);
}

static int is_limited(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) || limit.rlim_cur != RLIM_INFINITY;
}

static void start_large_pages(void) {
  if (is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA)) return;  // The stretches would count in full.
  void *mapped = mmap(NULL, STRETCH, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapped == MAP_FAILED) return;
  arenas = mapped;
  advise(arenas, arenas + STRETCH);
  PyObjectArenaAllocator own = {NULL, new_arena, free_arena};
  PyObject_GetArenaAllocator(&usual);
  PyObject_SetArenaAllocator(&own);

  // malloc's heap grows once, by the whole stretch, and keeps it.
  char *start = sbrk(0);
  mallopt(M_MMAP_THRESHOLD, 8 * LARGE_PAGE);
  mallopt(M_TRIM_THRESHOLD, 2 * STRETCH);
  mallopt(M_TOP_PAD, STRETCH);
  void *volatile block = malloc(4 * LARGE_PAGE);
  free(block);
  mallopt(M_TOP_PAD, LARGE_PAGE);
  advise(start, sbrk(0));
}
#else
static void start_large_pages(void) {}
#endif
