#include "dynamics/span_stations.hpp"

namespace lamella {
namespace {

Vector3 normalPartOf(const Vector6& forces) { return {forces[kN], forces[kMy], forces[kMz]}; }

}  // namespace

SpanStations::SpanStations(const System& system, const Loading& constant, const Loading& varying) {
  for (Index member = 0; member < system.model().memberCount(); ++member) {
    if (constant.spans[member].empty() && varying.spans[member].empty()) {
      continue;
    }
    const double length = system.elements()[member].length();
    const std::array spans = {SpanForces(length, Vector6::Zero(), constant.spans[member]),
                              SpanForces(length, Vector6::Zero(), varying.spans[member])};
    // Eighths come within 1.6 % of a parabola's peak.
    std::vector<double> places = {0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875};
    for (const SpanForces& span : spans) {
      const std::vector<double> breaks = span.breaks();
      places.insert(places.end(), breaks.begin() + 1, breaks.end() - 1);
    }
    for (const double xi : places) {
      const auto bulgeOf = [&](const SpanForces& span) {
        return normalPartOf(span.at(xi) - xi * span.at(1));
      };
      stations_.push_back({member, xi, {bulgeOf(spans[0]), bulgeOf(spans[1])}});
    }
  }
}

void SpanStations::find(const MemberForces& atEnds, double factor,
                        std::vector<InnerForces>& inner) const {
  inner.clear();
  for (const auto& [member, xi, bulges] : stations_) {
    const auto ends = atEnds.row(member);
    const Vector6 line = (1 - xi) * ends.head<kNodeDofs>() + xi * ends.tail<kNodeDofs>();
    inner.push_back({member, normalPartOf(line) + bulges[0] + factor * bulges[1]});
  }
}

}  // namespace lamella
