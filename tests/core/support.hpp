#pragma once

#include <fstream>
#include <iterator>
#include <string>

#include "base/random.hpp"
#include "json/document.hpp"

namespace lamella::test {

inline Matrix randomMatrix(Index rows, Index columns, Random& random) {
  return Matrix::NullaryExpr(rows, columns, [&] { return random.symmetric(); });
}

inline Json exampleJson(const std::string& name) {
  return Json::parse(std::ifstream(EXAMPLES + name + ".lamella.json"));
}

inline Document smallDome(int rings, const char* joints = "rigid") {
  Json json = exampleJson("kiewitt-50");
  json["generator"]["rings"] = rings;
  json["generator"]["joints"] = joints;
  return readDocument(json.dump());
}

/// A square grid of blocks, each joined to six neighbours.
inline std::vector<Graph::Edge> gridEdges(Index side) {
  std::vector<Graph::Edge> edges;
  for (Index row = 0; row + 1 < side; ++row) {
    for (Index column = 0; column + 1 < side; ++column) {
      const Index corner = row * side + column;
      for (const Index step : {Index{1}, side, side + 1}) {
        edges.emplace_back(corner, corner + step);
      }
    }
  }
  return edges;
}

}  // namespace lamella::test
