#pragma once

#include "design/check.hpp"

namespace lamella {

struct SizingSummary {
  /// The members of one group that had one section. They keep a section in common.
  struct Lot {
    std::string group;
    Indices members;
    Index before;
    Index after;
  };

  std::vector<Lot> lots;
  double weightBefore = 0;
  double weightAfter = 0;
  /// Without sections that pass, every lot keeps its own.
  bool passed = false;
};

/// Gives each lot the lightest of the candidate sections, of its own shape, with which the whole
/// check passes and no member is too slender to handle. No one lot can then be lighter, though
/// another mix may be.
SizingSummary sizeMembers(const Model& model, const MemoryBudget& memory,
                          const CheckOptions& options, const Indices& candidates,
                          Progress& progress);

}  // namespace lamella
