#pragma once

#include <algorithm>
#include <numeric>

#include "linalg/types.hpp"

namespace lamella {

/// 0, 1, … count − 1.
inline Indices indicesUpTo(Index count) {
  Indices indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// The same indices in the order that `isBefore` gives. Ties keep theirs, so that results repeat.
template <typename Comparison>
Indices sortedIndices(Index count, const Comparison& isBefore) {
  Indices indices = indicesUpTo(count);
  std::stable_sort(indices.begin(), indices.end(), isBefore);
  return indices;
}

}  // namespace lamella
