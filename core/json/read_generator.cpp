#include "json/read_generator.hpp"

#include "generate/bracing.hpp"
#include "generate/grid_domes.hpp"
#include "generate/rectangular_roofs.hpp"
#include "generate/ring_domes.hpp"
#include "generate/shell_roofs.hpp"
#include "generate/substructure.hpp"

namespace lamella {
namespace {

/// A table of the same size as the heights.
Matrix readControlTable(const Json& generator, const std::string& key) {
  const Json& rows = generator[key];
  const Json& heights = generator["heights"];
  Matrix table(heights.size(), heights[0].size());
  for (Index row = 0; row < table.rows(); ++row) {
    if (rows.size() != heights.size() || rows[row].size() != heights[0].size()) {
      throw Problem({"unevenRows", {}, "generator." + key});
    }
    for (Index column = 0; column < table.cols(); ++column) {
      table(row, column) = rows[row][column].get<double>();
    }
  }
  return table;
}

Matrix readControlWeights(const Json& generator) {
  const Json& heights = generator["heights"];
  return generator.contains("weights") ? readControlTable(generator, "weights")
                                       : Matrix::Ones(std::ssize(heights), std::ssize(heights[0]));
}

Lattice readDome(const Json& generator) {
  const SphericalCap cap(generator["span"].get<double>(), generator["rise"].get<double>());
  const auto count = [&](const char* key) { return generator[key].get<Index>(); };
  const Json& type = generator["type"];
  if (type == "kiewitt") {
    return kiewittDome(cap, count("rings"), count("sectors"));
  }
  if (type == "ribbed" || type == "schwedler") {
    return ribbedDome(cap, count("rings"), count("ribs"), type == "schwedler");
  }
  if (type == "lamella") {
    return lamellaDome(cap, count("rings"), count("diamonds"), generator["purlins"].get<bool>());
  }
  if (type == "geodesic") {
    return geodesicDome(cap, count("frequency"));
  }
  if (type == "threeWay") {
    return threeWayDome(cap, count("divisions"));
  }
  return twoWayDome(cap, count("divisions"), count("supportCount"));
}

RectangularPlan readPlan(const Json& generator) {
  return {generator["span"].get<double>(), generator["length"].get<double>(),
          generator["divisions"].get<Index>(), generator["bays"].get<Index>()};
}

Surface readSurface(const Json& generator) {
  const RectangularPlan plan = readPlan(generator);
  if (generator.contains("heights")) {
    return freeFormSurface(plan,
                           {readControlTable(generator, "heights"), readControlWeights(generator)});
  }
  const auto rise = generator["rise"].get<double>();
  return generator.contains("edges") ? hyparSurface(plan, rise, generator["edges"] == "straight")
                                     : vaultSurface(plan, rise);
}

Lattice readRectangularRoof(const Json& generator) {
  return generator["type"] == "barrelVault"
             ? barrelVault(readPlan(generator), readSurface(generator),
                           generator["gables"] == "supported")
             : gridshell(readPlan(generator), readSurface(generator));
}

Lattice readShellSurface(const Json& generator) {
  const auto number = [&](const char* key) { return generator[key].get<double>(); };
  Waviness waves;
  if (const Json& given = optionalAt(generator, "waviness"); !given.is_null()) {
    waves = {given["amplitude"].get<double>(), given["across"].get<Index>(),
             given["along"].get<Index>()};
  }
  const auto divisions = generator["divisions"].get<Index>();
  if (generator["type"] == "coolingTower") {
    return coolingTower(
        {number("height"), number("baseRadius"), number("throatRadius"), number("throatHeight")},
        divisions, waves);
  }
  if (generator["type"] != "shellDome") {
    return shellOver(readPlan(generator), readSurface(generator), waves);
  }
  if (number("oculus") > 0.9 * number("span")) {
    throw Problem({"oculusTooWide", {}, "generator.oculus"});
  }
  const SphericalCap cap(number("span"), number("rise"));
  return shellDome(cap, cap.reachAt(number("oculus") / 2), divisions, waves);
}

/// Rollers all round, and four guides that let the edge spread.
void bearOnRollers(Lattice& roof, const Indices& edge) {
  holdLine(roof, edge, {kUz});
  const std::size_t quarter = (edge.size() - 1) / 4;
  holdLine(roof, {edge[quarter / 2], edge[5 * quarter / 2]}, {kUy});
  holdLine(roof, {edge[3 * quarter / 2], edge[7 * quarter / 2]}, {kUx});
}

Lattice readShellRoof(const Json& generator) {
  Lattice roof = readShellSurface(generator);
  const bool isRound = roof.bearingLines.size() < 4;
  const std::string bearing = generator.value("bearsOn", isRound ? "" : "all");
  for (std::size_t index = 0; index < roof.bearingLines.size(); ++index) {
    const Indices& line = roof.bearingLines[index];
    const bool isRim = isRound && index == 1;
    const bool isGable = index >= 2 && generator["type"] == "shellVault";
    if (const char* key = isRim ? "rimSection" : "edgeSection"; generator.contains(key)) {
      addEdgeBeams(roof, line, isRim ? "rim" : "edge", generator[key].get<std::string>());
    }
    if (isRim || bearing == (isGable ? "sides" : "gables")) {
      continue;
    }
    if (isGable) {
      holdLine(roof, line, {kUx, kUz});
    } else if (generator["support"] == "sliding") {
      bearOnRollers(roof, line);
    } else if (generator["support"] == "fixed") {
      holdLine(roof, line, {kUx, kUy, kUz, kRx, kRy, kRz});
    } else {
      holdLine(roof, line, {kUx, kUy, kUz});
    }
  }
  if (bearing == "gables") {
    const Indices& gable = roof.bearingLines[2];
    holdLine(roof, {gable.front(), gable.back()}, {kUy});
  }
  return roof;
}
std::vector<Storey> readStoreys(const Json& entries, double gravity) {
  std::vector<Storey> storeys;
  for (const Json& entry : entries) {
    storeys.push_back({entry["height"].get<double>(),
                       entry["seismicWeight"].get<double>() / gravity,
                       entry["rigidFloor"].get<bool>(), entry.value("columnSection", ""),
                       entry.value("braceSection", ""), entry["alongWalls"].get<bool>()});
  }
  return storeys;
}

void addSubstructure(Lattice& roof, const Json& generator, double gravity) {
  const Json& below = optionalAt(generator, "substructure");
  const bool clamped = generator["support"] == "fixed";
  if (below.is_null()) {
    bearOnGround(roof, clamped);
  } else if (below["type"] == "springs") {
    bearOnSprings(roof,
                  {below["stiffness"].get<double>(), below["seismicWeight"].get<double>() / gravity,
                   below["rigidEdge"].get<bool>()});
  } else {
    FrameSupport frame{readStoreys(below["storeys"], gravity), below["columnEvery"].get<Index>(),
                       below["posts"].get<bool>(), below["rails"].get<bool>()};
    frame.clamped = clamped;
    if (below["braces"] != "none") {
      frame.braces = below["braces"] == "brb" ? MemberType::kBrb : MemberType::kTruss;
    }
    bearOnFrame(roof, frame);
  }
}

}  // namespace

Lattice readGenerator(const Json& generator, double gravity) {
  if (generator["type"] == "kTruss") {
    return kTrussTower(generator["width"].get<double>(),
                       readStoreys(generator["storeys"], gravity));
  }
  if (const auto type = generator["type"].get<std::string>();
      type.starts_with("shell") || type == "coolingTower") {
    return readShellRoof(generator);
  }
  Lattice roof =
      generator.contains("length") ? readRectangularRoof(generator) : readDome(generator);
  if (const auto bracing = generator.value("bracing", "none"); bracing != "none") {
    bracePanels(roof, bracing == "cross" ? Bracing::kCross : Bracing::kSingle);
  }
  if (optionalAt(generator, "layers") == 2) {
    addLowerLayer(roof, generator["depth"].get<double>());
  }
  addSubstructure(roof, generator, gravity);
  return roof;
}

std::optional<FreeForm> freeFormOf(const Json& generator) {
  if (!generator.contains("heights") || optionalAt(generator, "layers") != 1) {
    return std::nullopt;
  }
  return FreeForm{generator["span"].get<double>(), generator["length"].get<double>(),
                  readControlTable(generator, "heights"), readControlWeights(generator)};
}

std::vector<Vector3> controlPointsOf(const Json& generator) {
  if (!generator.contains("heights")) {
    return {};
  }
  const Matrix heights = readControlTable(generator, "heights");
  std::vector<Vector3> points;
  for (Index row = 0; row < heights.rows(); ++row) {
    for (Index column = 0; column < heights.cols(); ++column) {
      points.emplace_back((NurbsSurface::controlPlace(column, heights.cols()) - 0.5) *
                              generator["span"].get<double>(),
                          (NurbsSurface::controlPlace(row, heights.rows()) - 0.5) *
                              generator["length"].get<double>(),
                          heights(row, column));
    }
  }
  return points;
}

}  // namespace lamella
