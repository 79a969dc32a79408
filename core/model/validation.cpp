#include "model/validation.hpp"

#include <algorithm>

#include "linalg/index_order.hpp"
#include "model/member_axes.hpp"
#include "model/shell_surface.hpp"

namespace lamella {
namespace {

/// Points closer than this share of the model's size are one point.
constexpr double kCoincident = 1e-9;

void validateMember(const Model& model, const Member& member, double shortest) {
  const auto fail = [&](const char* code, const char* key) {
    throw Problem({code,
                   {{"member", member.id}, {"section", model.sections[member.section].name}},
                   pathById("members", member.id) + key});
  };
  const Vector3 chord = model.chordOf(member);
  if (chord.norm() <= shortest) {
    fail("zeroLength", ".nodes");
  }
  if (member.up &&
      member.up->cross(chord).norm() <= kParallelSine * member.up->norm() * chord.norm()) {
    fail("parallelUp", ".up");
  }
  const Section& section = model.sections[member.section];
  if (section.isPlate()) {
    fail("plateOnMember", ".section");
  }
  if (member.type == MemberType::kBeam && !(section.iy && section.iz && section.torsion)) {
    fail("beamNeedsInertia", ".section");
  }
  if (member.type != MemberType::kBeam && member.endSprings.array().isFinite().any()) {
    fail("trussWithReleases", "");
  }
  if (member.type == MemberType::kBeam && member.dashpot > 0) {
    fail("dashpotOnBeam", ".dashpot");
  }
}

void validateShell(const Model& model, const Shell& shell) {
  const auto fail = [&](const char* code, const char* key) {
    throw Problem({code,
                   {{"shell", shell.id}, {"section", model.sections[shell.section].name}},
                   pathById("shells", shell.id) + key});
  };
  if (!model.sections[shell.section].isPlate()) {
    fail("shellNeedsPlate", ".section");
  }
  const ShellSurface surface(model, shell);
  const ShellSurface::Point centre = surface.at(0, 0);
  const auto isSound = [&](const ShellSurface::Point& point) {
    return point.area > 0.01 * std::abs(centre.area) &&
           point.axes.col(2).dot(centre.axes.col(2)) > 0.5;
  };
  for (Index node = 0; node < kShellNodes; ++node) {
    if (!isSound(surface.atNode(node)) || !isSound(surface.points()[node % kShellPoints])) {
      fail("shellFolded", ".nodes");
    }
  }
  if (shell.up && std::abs(shell.up->normalized().dot(centre.axes.col(2))) < 1e-3) {
    fail("upInShell", ".up");
  }
}

void validateDiaphragms(const Model& model, Warnings& warnings) {
  const double levelTolerance = 1e-6 * model.extent();
  std::vector<bool> taken(model.nodes.size(), false);
  for (Index index = 0; index < std::ssize(model.diaphragms); ++index) {
    const Diaphragm& diaphragm = model.diaphragms[index];
    Indices nodes = diaphragm.nodes;
    nodes.push_back(diaphragm.master);
    for (const Index node : nodes) {
      if (taken[node]) {
        throw Problem({"twoDiaphragms",
                       {{"node", model.nodes[node].id}},
                       "diaphragms[" + std::to_string(index) + "]"});
      }
      taken[node] = true;
    }
    const auto offLevel = std::find_if(nodes.begin(), nodes.end(), [&](Index node) {
      return std::abs(model.nodes[node].position.z() - model.nodes[diaphragm.master].position.z()) >
             levelTolerance;
    });
    if (offLevel != nodes.end()) {
      warnings.push_back({"diaphragmNotLevel", {{"node", model.nodes[*offLevel].id}}});
    }
  }
}

void warnOfDoubledMembers(const Model& model, Warnings& warnings) {
  const auto endsOf = [&](Index index) {
    const auto& [i, j] = model.members[index].nodes;
    return std::pair(std::min(i, j), std::max(i, j));
  };
  const Indices order = sortedIndices(std::ssize(model.members),
                                      [&](Index a, Index b) { return endsOf(a) < endsOf(b); });
  const auto twin = std::adjacent_find(order.begin(), order.end(),
                                       [&](Index a, Index b) { return endsOf(a) == endsOf(b); });
  if (twin != order.end()) {
    warnings.push_back(
        {"doubledMember",
         {{"member", model.members[twin[1]].id}, {"other", model.members[*twin].id}}});
  }
}

}  // namespace

std::string pathById(const std::string& list, const std::string& id) {
  return list + "[id=" + id + "]";
}

void validate(const Model& model, Warnings& warnings) {
  const double shortest = kCoincident * model.extent();
  for (const Member& member : model.members) {
    validateMember(model, member, shortest);
  }
  for (const Shell& shell : model.shells) {
    validateShell(model, shell);
  }
  if (!model.shells.empty() && !model.levels.empty()) {
    warnings.push_back({"storeysIgnoreShells"});
  }
  validateDiaphragms(model, warnings);
  warnOfDoubledMembers(model, warnings);
}

}  // namespace lamella
