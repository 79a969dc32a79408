#include "generate/kiewitt.hpp"

namespace lamella {

Lattice kiewittDome(const SphericalCap& cap, Index rings, Index sectors) {
  const auto real = [](Index value) { return static_cast<double>(value); };
  Lattice::requireRoomFor(1 + real(sectors) * real(rings) * real(rings + 1) / 2);
  const auto jointAt = [&](Index ring, Index sector, Index place) -> Index {
    const Index before = 1 + sectors * ring * (ring - 1) / 2;
    return ring == 0 ? 0 : before + (sector * ring + place) % (sectors * ring);
  };

  Lattice dome;
  cap.addJoint(dome, "r0", 0, 0);
  for (Index ring = 1; ring <= rings; ++ring) {
    for (Index sector = 0; sector < sectors; ++sector) {
      for (Index place = 0; place < ring; ++place) {
        const std::string id = "r" + std::to_string(ring) + "s" + std::to_string(sector + 1) + "p" +
                               std::to_string(place);
        const double azimuth = 2 * kPi * real(sector * ring + place) / real(sectors * ring);
        const Index joint = cap.addJoint(dome, id, real(ring) / real(rings), azimuth);
        const Index next = jointAt(ring, sector, place + 1);
        const Index above = jointAt(ring - 1, sector, place);
        dome.addBar(above, joint, place == 0 ? "ribs" : "diagonals");
        dome.addBar(joint, next, ring == rings ? "edge" : "rings");
        dome.panels.push_back({above, joint, next});
        if (place > 0) {
          const Index aboveBefore = jointAt(ring - 1, sector, place - 1);
          dome.addBar(aboveBefore, joint, "diagonals");
          dome.panels.push_back({aboveBefore, joint, above});
        }
        if (ring == rings) {
          dome.supported.push_back(joint);
        }
      }
    }
  }
  return dome;
}

}  // namespace lamella
