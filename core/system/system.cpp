#include "system/system.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace lamella {
namespace {

/// Relative stiffness of the softest motion, under which it is round-off, or costs too many digits.
constexpr double kSingular = 1e-14;
constexpr double kIllConditioned = 1e-12;

std::vector<PlacedElement> elementsOf(const Model& model) {
  std::vector<PlacedElement> elements;
  elements.reserve(model.members.size());
  for (const Member& member : model.members) {
    elements.emplace_back(model, member);
  }
  return elements;
}

NodalVector slotScalesOf(const Model& model, const std::vector<PlacedElement>& elements,
                         const std::vector<ShellElement>& shells) {
  NodalVector scales = NodalVector::Zero(kNodeDofs * model.nodeCount());
  for (const ShellElement& shell : shells) {
    const Vector diagonal = shell.stiffnessDiagonal();
    for (Index first = 0; first < kShellDofs; first += 3) {
      scales.segment<3>(shell.slots()[first]).array() += diagonal.segment<3>(first).maxCoeff();
    }
  }
  for (const PlacedElement& element : elements) {
    const ElementVector diagonal = element->stiffness().diagonal();
    for (Index first = 0; first < kElementDofs; first += 3) {
      scales.segment<3>(element.slot(first)).array() += diagonal.segment<3>(first).maxCoeff();
    }
  }
  for (const Support& support : model.supports) {
    scales.segment<kNodeDofs>(slotOf(support.node, 0)) += support.springs;
  }
  return scales;
}

std::vector<bool> positiveEntries(const Vector& values) {
  std::vector<bool> positive(values.size());
  std::transform(values.begin(), values.end(), positive.begin(), [](double x) { return x > 0; });
  return positive;
}

double bytesForSystem(const Model& model, const SparsePattern& pattern) {
  constexpr double kMatricesHeld = 4;
  constexpr double kBytesPerMember = 1500;
  return 2 * SparseLdlt::bytesFor(pattern) +
         kMatricesHeld * sizeof(double) * static_cast<double>(pattern.valueCount()) +
         kBytesPerMember * static_cast<double>(model.memberCount()) +
         sizeof(ShellElement) * static_cast<double>(model.shellCount());
}

/// Inverse iteration from a random start.
Vector softestShape(const SparseLdlt& factor, const Vector& scales) {
  Random random(1);
  Vector shape = scales.cwiseSqrt().cwiseInverse();
  for (double& entry : shape) {
    entry *= random.symmetric();
  }
  for (int iteration = 0; iteration < 2; ++iteration) {
    shape.array() *= scales.array();
    factor.solveInPlace(shape);
    shape /= shape.cwiseProduct(scales.cwiseSqrt()).stableNorm();
  }
  return shape;
}

}  // namespace

System::System(const Model& model, const MemoryBudget& memory) : System(model, memory, nullptr) {}

System::System(const Model& model, const System& like) : System(model, like.memory_, &like.dofs_) {}

System::System(const Model& model, const MemoryBudget& memory, const DofMap* known)
    : model_(model),
      elements_(elementsOf(model)),
      shells_(shellsOf(model, false)),
      slotScales_(slotScalesOf(model, elements_, shells_)),
      dofs_(known != nullptr ? *known : DofMap(model, positiveEntries(slotScales_))),
      memory_(memory.holding(bytesForSystem(model, dofs_.pattern()))),
      scales_(equationScales()),
      stiffness_(dofs_.pattern()),
      factor_(dofs_.pattern(), scales_) {
  assemble();
  holdLoneRotations(model_, dofs_, scales_, stiffness_, held_, warnings_);
  factoriseOrRefuse();
}

Vector System::equationScales() const {
  Vector scales = Vector::Zero(dofs_.size());
  for (Index slot = 0; slot < slotScales_.size(); ++slot) {
    for (const DofMap::Term& term : dofs_.termsOf(slot)) {
      scales[term.equation] += square(term.factor) * slotScales_[slot];
    }
  }
  for (Index equation = 0; equation < scales.size(); ++equation) {
    if (!std::isfinite(scales[equation])) {
      throw Problem(messageAt("overflow", dofs_.slotOf(equation)));
    }
    if (scales[equation] == 0) {
      const Index slot = dofs_.slotOf(equation);
      throw Mechanism(messageAt("unconnected", slot), NodalVector::Unit(slotScales_.size(), slot));
    }
  }
  return scales;
}

void System::assemble() {
  for (const ShellElement& shell : shells_) {
    dofs_.assemble(shell.slots(), shell.stiffness(), stiffness_);
  }
  for (const PlacedElement& element : elements_) {
    ElementEquations(element, dofs_).assemble(element.toGlobal(element->stiffness()), stiffness_);
  }
  for (const Support& support : model_.supports) {
    for (Index dof = 0; dof < kNodeDofs; ++dof) {
      const auto terms = dofs_.termsOf(slotOf(support.node, dof));
      std::array<Index, 2> equations = {kNone, kNone};
      std::transform(terms.begin(), terms.end(), equations.begin(),
                     [](const DofMap::Term& term) { return term.equation; });
      stiffness_.add(equations, [&](Index i, Index j) {
        return support.springs[dof] * terms[i].factor * terms[j].factor;
      });
    }
  }
}

void System::factoriseOrRefuse() {
  if (dofs_.size() == 0) {
    return;
  }
  SoftestMotion softest = factorise();
  if (softest.stiffness < kIllConditioned) {
    const Index alreadyHeld = std::ssize(held_);
    holdSharedRotations(dofs_, scales_, stiffness_, factor_, held_);
    if (std::ssize(held_) > alreadyHeld) {
      const HeldRotation& first = held_[alreadyHeld];
      Index axis = 0;
      first.axis.maxCoeff(&axis);
      warnings_.push_back(messageAt("spinHeld", slotOf(first.node, kRx + axis)));
    }
    softest = factorise();
  }
  if (softest.stiffness < kIllConditioned) {
    NodalVector motion = dofs_.toNodes(softest.shape);
    const Index slot = leadingSlot(motion);
    if (softest.stiffness < kSingular) {
      throw Mechanism(messageAt("mechanism", slot), motion / motion[slot]);
    }
    warnings_.push_back(messageAt("illConditioned", slot));
  }
}

/// Pivots alone miss a mechanism with long lever arms, so inverse iteration looks for one as well.
System::SoftestMotion System::factorise() {
  const PivotRule rule{.exchange = false, .zeroBelow = kSingular, .replacement = kSingular};
  const bool definite = factor_.factorise(stiffness_, rule).positiveDefinite();
  Vector shape = softestShape(factor_, scales_);
  if (!shape.allFinite()) {
    // Many tiny pivots overflow. Weak springs everywhere keep the same motions the softest.
    SymmetricMatrix sprung = stiffness_;
    for (Index equation = 0; equation < sprung.size(); ++equation) {
      sprung.add(std::array{equation}, Eigen::Matrix<double, 1, 1>(1e-9 * scales_[equation]));
    }
    factor_.factorise(sprung, rule);
    return {softestShape(factor_, scales_), 0};
  }
  const double stiffness = definite ? shape.dot(stiffness_ * shape) : 0;
  return {std::move(shape), stiffness};
}

/// The largest translation, or the largest rotation if nothing translates.
Index System::leadingSlot(const NodalVector& motion) const {
  const double rotationWeight = 1e-6 * model_.extent();
  NodalVector sizes = motion.cwiseAbs();
  sizes.reshaped(kNodeDofs, model_.nodeCount()).bottomRows<3>() *= rotationWeight;
  Index slot = 0;
  sizes.maxCoeff(&slot);
  return slot;
}

Message System::messageAt(const char* code, Index slot) const {
  return {code,
          {{"node", model_.nodes[slot / kNodeDofs].id},
           {"direction", std::string(kDofNames[slot % kNodeDofs])}}};
}

NodalVector System::solve(const NodalVector& forces) const {
  const auto byNode = forces.reshaped(kNodeDofs, model_.nodeCount()).cwiseAbs();
  const double extent = model_.extent();
  const double momentScale = byNode.bottomRows<3>().sum() + extent * byNode.topRows<3>().sum();
  const double negligibleMoment = 1e-9 * momentScale;
  for (Index slot = 0; slot < forces.size(); ++slot) {
    const double arm = slot % kNodeDofs < kRx ? extent : 1;
    if (dofs_.dropped(slot) && arm * std::abs(forces[slot]) > negligibleMoment) {
      throw Problem(messageAt("loadUnresisted", slot));
    }
  }

  NodalVector displacements =
      dofs_.toNodes(factor_.solveRefined(stiffness_, dofs_.toEquations(forces)));
  for (const HeldRotation& held : held_) {
    if (held.momentUnder(displacements).norm() > negligibleMoment + 2 * held.kink * momentScale) {
      Index axis = 0;
      held.axis.cwiseAbs().maxCoeff(&axis);
      throw Problem(messageAt("loadUnresisted", slotOf(held.node, kRx + axis)));
    }
  }
  return displacements;
}

}  // namespace lamella
