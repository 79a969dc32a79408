#include "system/dof_map.hpp"

#include <algorithm>

#include "base/message.hpp"

namespace lamella {

DofMap::DofMap(const Model& model, const std::vector<bool>& stiffened)
    : masters_(mastersOf(model)),
      roles_(rolesOf(model, stiffened)),
      pattern_(patternOf(model)),
      terms_(roles_.size()),
      termCounts_(roles_.size(), 0),
      slots_(pattern_.size()) {
  for (Index node = 0; node < model.nodeCount(); ++node) {
    Index equation = pattern_.firstEquation(node);
    for (Index slot = kNodeDofs * node; slot < kNodeDofs * (node + 1); ++slot) {
      if (roles_[slot] == Role::kFree) {
        slots_[equation] = slot;
        addTerm(slot, equation++, 1);
      }
    }
  }
  for (const Diaphragm& diaphragm : model.diaphragms) {
    for (const Index node : diaphragm.nodes) {
      tieToMaster(model, node);
    }
  }
  for (const Support& support : model.supports) {
    for (Index dof = 0; dof < kNodeDofs; ++dof) {
      if (support.fixed[dof] && !termsOf(kNodeDofs * support.node + dof).empty()) {
        throw Problem({"supportOnDiaphragm",
                       {{"node", model.nodes[support.node].id},
                        {"direction", std::string(kDofNames[dof])},
                        {"master", model.nodes[masters_[support.node]].id}}});
      }
    }
  }
}

Indices DofMap::mastersOf(const Model& model) {
  Indices masters(model.nodes.size(), kNone);
  for (const Diaphragm& diaphragm : model.diaphragms) {
    masters[diaphragm.master] = diaphragm.master;
    for (const Index node : diaphragm.nodes) {
      masters[node] = diaphragm.master;
    }
  }
  return masters;
}

std::vector<DofMap::Role> DofMap::rolesOf(const Model& model,
                                          const std::vector<bool>& stiffened) const {
  std::vector<Role> roles(stiffened.size(), Role::kFree);
  for (Index slot = 0; slot < std::ssize(roles); ++slot) {
    const Index dof = slot % kNodeDofs;
    const bool onDiaphragm = masters_[slot / kNodeDofs] != kNone;
    // A diaphragm's node needs no member, so its uz may be dropped like a rotation.
    const bool optional = onDiaphragm ? !inPlan(dof) : dof >= kRx;
    if (optional && !stiffened[slot]) {
      roles[slot] = Role::kDropped;
    }
  }
  for (const Support& support : model.supports) {
    for (Index dof = 0; dof < kNodeDofs; ++dof) {
      if (support.fixed[dof]) {
        roles[kNodeDofs * support.node + dof] = Role::kFixed;
      }
    }
  }
  for (const Diaphragm& diaphragm : model.diaphragms) {
    for (const Index node : diaphragm.nodes) {
      for (const Dof dof : {kUx, kUy, kRz}) {
        roles[kNodeDofs * node + dof] = Role::kTied;
      }
    }
  }
  return roles;
}

SparsePattern DofMap::patternOf(const Model& model) const {
  Indices sizes(model.nodes.size());
  for (Index node = 0; node < model.nodeCount(); ++node) {
    sizes[node] = std::count(roles_.begin() + kNodeDofs * node,
                             roles_.begin() + kNodeDofs * (node + 1), Role::kFree);
  }
  std::vector<Graph::Edge> edges;
  Indices blocks;
  const auto couple = [&](std::span<const Index> nodes) {
    blocks.assign(nodes.begin(), nodes.end());
    for (const Index node : nodes) {
      if (masters_[node] != kNone) {
        blocks.push_back(masters_[node]);
      }
    }
    for (std::size_t first = 0; first < blocks.size(); ++first) {
      for (std::size_t second = first + 1; second < blocks.size(); ++second) {
        edges.emplace_back(blocks[first], blocks[second]);
      }
    }
  };
  for (const Member& member : model.members) {
    couple(member.nodes);
  }
  for (const Shell& shell : model.shells) {
    couple(shell.nodes);
  }
  for (const Diaphragm& diaphragm : model.diaphragms) {
    for (const Index node : diaphragm.nodes) {
      edges.emplace_back(node, diaphragm.master);
    }
  }
  return {Graph(model.nodeCount(), edges), sizes};
}

void DofMap::addTerm(Index slot, Index equation, double factor) {
  if (equation != kNone && factor != 0) {
    terms_[slot][termCounts_[slot]++] = {equation, factor};
  }
}

void DofMap::tieToMaster(const Model& model, Index node) {
  const Index master = masters_[node];
  const Vector3 arm = model.nodes[node].position - model.nodes[master].position;
  for (const Dof dof : {kUx, kUy, kRz}) {
    addTerm(kNodeDofs * node + dof, equationOf(kNodeDofs * master + dof), 1);
  }
  const Index turn = equationOf(kNodeDofs * master + kRz);
  addTerm(kNodeDofs * node + kUx, turn, -arm.y());
  addTerm(kNodeDofs * node + kUy, turn, arm.x());
}

}  // namespace lamella
