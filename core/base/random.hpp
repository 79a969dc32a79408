#pragma once

#include <cstdint>

namespace lamella {

/// Steele, Lea and Flood's SplitMix64. Unlike <random>'s distributions, it gives the same numbers
/// with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// Uniform on [-1, 1).
  double symmetric() {
    state_ += 0x9e3779b97f4a7c15ULL;
    std::uint64_t bits = state_;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
    bits ^= bits >> 31U;
    return static_cast<double>(bits >> 11U) * 0x1.0p-52 - 1;
  }

 private:
  std::uint64_t state_;
};

}  // namespace lamella
