#pragma once

#include <cstdlib>
#include <exception>
#include <new>
#include <utility>

/// Memory held back for the moment when it runs out. A JSON value allocates in its destructor, 16
/// bytes for each entry of a list, and a second failure while unwinding would abort.
class MemoryReserve {
 public:
  MemoryReserve() {
    constexpr std::size_t kMostBytes = 24 << 20;
    for (std::size_t bytes = kMostBytes; block == nullptr && bytes > 0; bytes /= 2) {
      block = std::malloc(bytes);
    }
    std::set_new_handler(&onExhaustion);
  }
  MemoryReserve(const MemoryReserve&) = delete;
  MemoryReserve& operator=(const MemoryReserve&) = delete;
  ~MemoryReserve() { release(); }

 private:
  static void release() { std::free(std::exchange(block, nullptr)); }

  /// Returning makes `new` try again.
  static void onExhaustion() {
    const bool triesAgain = block != nullptr && std::uncaught_exceptions() > 0;
    release();
    if (!triesAgain) {
      throw std::bad_alloc();
    }
  }

  static inline void* block = nullptr;
};
