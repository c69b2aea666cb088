cdef inline float dot(const float* first, const float* second, size_t size) noexcept:
    """In eight sums, which the compiler may add at once."""
    cdef float[8] sums = [0, 0, 0, 0, 0, 0, 0, 0]
    cdef size_t at, lane
    for at in range(size // 8):
        for lane in range(8):
            sums[lane] += first[8 * at + lane] * second[8 * at + lane]
    return sums[0] + sums[1] + (sums[2] + sums[3]) + (sums[4] + sums[5] + (sums[6] + sums[7]))
