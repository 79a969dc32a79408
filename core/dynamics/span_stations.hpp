#pragma once

#include "analysis/shapes.hpp"
#include "system/loading.hpp"

namespace lamella {

/// N, My and Mz somewhere between a member's ends.
struct InnerForces {
  Index member;
  Vector3 forces;
};

/// The places along loaded members where a history looks for peaks, with small displacements.
class SpanStations {
 public:
  SpanStations(const System& system, const Loading& constant, const Loading& varying);

  void find(const MemberForces& atEnds, double factor, std::vector<InnerForces>& inner) const;

 private:
  struct Station {
    Index member;
    double xi;
    /// What each load adds to the straight line between the ends' forces.
    std::array<Vector3, 2> bulges;
  };

  std::vector<Station> stations_;
};

}  // namespace lamella
