#pragma once

#include <cmath>

#include "base/message.hpp"

namespace lamella {

/// Refuses a job from its estimated size, before anything large is allocated.
class MemoryBudget {
 public:
  /// WebAssembly addresses 4 GB; the rest is left for results and fragmentation.
  static constexpr double kDefaultMegabytes = 3000;

  explicit MemoryBudget(double megabytes = kDefaultMegabytes) : limit_(megabytes * kMegabyte) {}

  void require(double bytes) const {
    if (held_ + bytes > limit_) {
      throw Problem(
          {"tooLarge",
           {{"needed", std::ceil((held_ + bytes) / kMegabyte)}, {"limit", limit_ / kMegabyte}}});
    }
  }

  /// The budget that remains while `bytes` stay allocated.
  [[nodiscard]] MemoryBudget holding(double bytes) const {
    require(bytes);
    MemoryBudget rest = *this;
    rest.held_ += bytes;
    return rest;
  }

 private:
  static constexpr double kMegabyte = 1e6;
  double limit_;
  double held_ = 0;
};

}  // namespace lamella
