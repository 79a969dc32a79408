#include "generate/ring_domes.hpp"

namespace lamella {
namespace {

/// A ring's joints. Places wrap around.
struct Ring {
  Indices joints;

  [[nodiscard]] Index size() const { return std::ssize(joints); }
  Index operator[](Index place) const { return joints[(place + size()) % size()]; }
};

Ring crownOf(Lattice& dome, const SphericalCap& cap) { return {{cap.addJoint(dome, "r0", 0, 0)}}; }

void closeRing(Lattice& dome, const Ring& ring, bool isEdge) {
  for (Index place = 0; place < ring.size(); ++place) {
    dome.addBar(ring[place], ring[place + 1], isEdge ? "edge" : "rings");
  }
  if (isEdge) {
    dome.bearingLines = {ring.joints};
    dome.bearingLines[0].push_back(ring[0]);
  }
}

/// Triangles between a ring and the next, which has one more joint in each sector.
void joinWidening(Lattice& dome, const Ring& inner, const Ring& outer, Index sectors) {
  const Index perSector = outer.size() / sectors;
  for (Index place = 0; place < outer.size(); ++place) {
    const Index above = place - place / perSector;
    const bool onRib = place % perSector == 0;
    dome.addBar(inner[above], outer[place], onRib ? "ribs" : "diagonals");
    dome.panels.push_back({inner[above], outer[place], outer[place + 1]});
    if (!onRib) {
      dome.addBar(inner[above - 1], outer[place], "diagonals");
      dome.panels.push_back({inner[above - 1], outer[place], inner[above]});
    }
  }
}

/// Triangles between equal rings, where outer[k] lies between inner[k] and inner[k + 1].
void joinStaggered(Lattice& dome, const Ring& inner, const Ring& outer) {
  for (Index place = 0; place < outer.size(); ++place) {
    dome.addBar(inner[place], outer[place], "diagonals");
    dome.addBar(inner[place + 1], outer[place], "diagonals");
    dome.panels.push_back({inner[place], outer[place], inner[place + 1]});
    dome.panels.push_back({inner[place + 1], outer[place], outer[place + 1]});
  }
}

/// A ring of joints at equal angles, the first `turn` of a step past the X axis.
Ring evenRing(Lattice& dome, const SphericalCap& cap, Index number, Index rings, Index count,
              double turn) {
  Ring ring;
  for (Index place = 0; place < count; ++place) {
    const double azimuth =
        2 * kPi * (static_cast<double>(place) + turn) / static_cast<double>(count);
    ring.joints.push_back(cap.addJoint(dome, placeId({{'r', number}, {'s', place + 1}}),
                                       shareOf(number, rings), azimuth));
  }
  return ring;
}

std::string sectorId(Index ring, Index place, Index perSector) {
  return placeId({{'r', ring}, {'s', place / perSector + 1}, {'p', place % perSector}});
}

/// A point of the divided icosahedron, which has a vertex at the crown.
Vector3 icosahedronPoint(Index frequency, Index row, Index sector, Index place) {
  const auto vertex = [](Index tenths, double height) {
    const double azimuth = kPi * static_cast<double>(tenths) / 5;
    return Vector3(Vector3(2 * std::cos(azimuth), 2 * std::sin(azimuth), height) / std::sqrt(5));
  };
  const auto weigh = [](Index weight, const Vector3& point) -> Vector3 {
    return static_cast<double>(weight) * point;
  };
  const Vector3 upper = vertex(2 * sector, 1);
  const Vector3 nextUpper = vertex(2 * sector + 2, 1);
  if (row <= frequency) {
    return weigh(frequency - row, Vector3::UnitZ()) + weigh(row - place, upper) +
           weigh(place, nextUpper);
  }
  const Index down = row - frequency;
  const Index beyond = place - (frequency - down);
  const Vector3 lower = vertex(2 * sector + 1, -1);
  if (beyond <= 0) {
    return weigh(-beyond, upper) + weigh(place, nextUpper) + weigh(down, lower);
  }
  return weigh(frequency - down, nextUpper) + weigh(down - beyond, lower) +
         weigh(beyond, vertex(2 * sector + 3, -1));
}

double polarAngle(const Vector3& point) { return std::atan2(point.head<2>().norm(), point.z()); }

}  // namespace

Lattice kiewittDome(const SphericalCap& cap, Index rings, Index sectors) {
  Lattice::requireRoomFor(1 + static_cast<double>(sectors * rings * (rings + 1)) / 2);
  Lattice dome;
  Ring inner = crownOf(dome, cap);
  for (Index number = 1; number <= rings; ++number) {
    Ring ring;
    for (Index place = 0; place < sectors * number; ++place) {
      ring.joints.push_back(cap.addJoint(dome, sectorId(number, place, number),
                                         shareOf(number, rings),
                                         2 * kPi * shareOf(place, sectors * number)));
    }
    joinWidening(dome, inner, ring, sectors);
    closeRing(dome, ring, number == rings);
    inner = std::move(ring);
  }
  return dome;
}

Lattice ribbedDome(const SphericalCap& cap, Index rings, Index ribs, bool withDiagonals) {
  Lattice dome;
  Ring inner = crownOf(dome, cap);
  for (Index number = 1; number <= rings; ++number) {
    Ring ring = evenRing(dome, cap, number, rings, ribs, 0);
    if (number == 1) {
      joinWidening(dome, inner, ring, ribs);
    }
    for (Index rib = 0; rib < ribs && number > 1; ++rib) {
      dome.addBar(inner[rib], ring[rib], "ribs");
      dome.panels.push_back({inner[rib], ring[rib], ring[rib + 1], inner[rib + 1]});
      if (withDiagonals) {
        dome.addBar(inner[rib], ring[rib + 1], "diagonals");
      }
    }
    closeRing(dome, ring, number == rings);
    inner = std::move(ring);
  }
  return dome;
}

Lattice lamellaDome(const SphericalCap& cap, Index rings, Index sectors, bool withPurlins) {
  Lattice dome;
  Ring inner = crownOf(dome, cap);
  for (Index number = 1; number <= rings; ++number) {
    Ring ring = evenRing(dome, cap, number, rings, sectors, static_cast<double>(number - 1) / 2);
    if (number == 1) {
      joinWidening(dome, inner, ring, sectors);
    } else {
      const Vector3 side = cap.normalAt(shareOf(number, rings), 0) +
                           cap.normalAt(shareOf(number, rings), 2 * kPi * shareOf(1, sectors));
      if (polarAngle(side.normalized()) <= polarAngle(dome.joints[inner.joints[0]].normal)) {
        throw Problem({"tooFewDiamonds", {}, "generator.diamonds"});
      }
      joinStaggered(dome, inner, ring);
    }
    if (withPurlins || number == 1 || number == rings) {
      closeRing(dome, ring, number == rings);
    }
    inner = std::move(ring);
  }
  return dome;
}

Lattice geodesicDome(const SphericalCap& cap, Index frequency) {
  constexpr Index kSectors = 5;
  // An even frequency has a row on the equator. An odd one ends just above it, on a row that waves
  // a little and is levelled.
  const Index rows = 3 * frequency / 2;
  const double edgeAngle = polarAngle(icosahedronPoint(frequency, rows, 0, 0));
  Lattice dome;
  Ring inner = crownOf(dome, cap);
  for (Index row = 1; row <= rows; ++row) {
    const Index perSector = std::min(row, frequency);
    Ring ring;
    for (Index place = 0; place < kSectors * perSector; ++place) {
      const Vector3 point = icosahedronPoint(frequency, row, place / perSector, place % perSector);
      const double reach = row == rows ? 1 : polarAngle(point) / edgeAngle;
      ring.joints.push_back(cap.addJoint(dome, sectorId(row, place, perSector), reach,
                                         std::atan2(point.y(), point.x())));
    }
    if (row <= frequency) {
      joinWidening(dome, inner, ring, kSectors);
    } else {
      joinStaggered(dome, inner, ring);
    }
    closeRing(dome, ring, row == rows);
    inner = std::move(ring);
  }
  return dome;
}

}  // namespace lamella
