#include "dynamics/resistance.hpp"

#include "analysis/mesh_results.hpp"
#include "analysis/path_tracer.hpp"

namespace lamella {

LinearResistance::LinearResistance(const LinearResponse& response)
    : response_(response),
      effective_(response.system().dofs().pattern(), response.system().stiffness().scales),
      coordinates_(Vector::Zero(response.load().size())),
      forces_(coordinates_) {}

std::optional<Vector> LinearResistance::balance(const StepEquations& equations) {
  const SymmetricMatrix& stiffness = response_.system().stiffness().matrix;
  if (equations.isNew) {
    SymmetricMatrix sum = stiffness;
    sum.values() += equations.stiffness.values();
    effective_.factorise(sum);
  }
  factor_ = equations.factor;
  Vector change = equations.forces + factor_ * load() - forces_;
  effective_.solveInPlace(change);
  coordinates_ += change;
  forces_ = stiffness * coordinates_;
  return change;
}

MeshResistance::MeshResistance(const System& drawn, const Mesh& mesh, const Options& options,
                               MeshSizing& sizing)
    : drawn_(drawn),
      options_(options),
      sizing_(sizing),
      system_(drawn, mesh, options.model),
      // A step's residual is made good in the next, so it does not add up as an error.
      newton_(system_, {1e-4, true}),
      state_(system_.atRest()),
      next_(state_),
      damped_(system_.dofs().pattern()),
      extents_(Vector::Zero(mesh.model.memberCount())) {
  const MeshLoad none = mesh.loadOf(drawn.model(), Loading(drawn.model(), {}));
  system_.setLoads(none, none);
  takeTangent(state_, next_);

  next_ = startUnder(system_, drawn.model(), options.loadings, sizing);
  if (options.model.plasticity != Plasticity::kElastic || options.model.bracesYield) {
    peakFlow_ = summedFlow_ = Vector::Zero(drawn.model().memberCount());
    addFlow();
    plasticWork_ = 0;
  }
  state_ = next_;
  plasticWork_ -= shellWork();
  if (options.dampsOnTangent) {
    takeTangent(state_, next_);
  }
  load_ = dofs().toEquations(mesh.loadOf(drawn.model(), *options.loadings[1]).nodal);
  forces_ = Vector::Zero(load_.size());
}

void MeshResistance::takeTangent(const State& committed, State& state) {
  if (system_.evaluate(committed, state)) {
    damped_ = system_.tangent();
  }
}

std::optional<Vector> MeshResistance::balance(const StepEquations& equations) {
  if (equations.isNew) {
    newton_.forgetTangent();
  }
  const NonlinearSystem::StepForces added{equations.stiffness, equations.forces,
                                          state_.coordinates};
  system_.setStepForces(&added);
  next_ = state_;
  next_.factor = equations.factor;
  system_.move(next_, equations.guess);
  const bool found = newton_.correct(state_, next_, {}, system_.scales(), kInfinity).has_value();
  system_.setStepForces(nullptr);
  if (!found) {
    return std::nullopt;
  }

  forces_ = equations.factor * load_ - system_.staticResidual();
  if (options_.dampsOnTangent) {
    takeTangent(state_, next_);
  }
  if (peakFlow_.size() > 0) {
    addFlow();
  }
  Vector change = next_.coordinates - state_.coordinates;
  std::swap(state_, next_);
  constexpr Index kStepsPerLook = 8;
  if (++stepCount_ % kStepsPerLook == 0) {
    sizing_.observe(system_, state_, true);
  }
  return change;
}

double MeshResistance::shellWork() const {
  double work = 0;
  for (std::size_t index = 0; index < state_.shells.size(); ++index) {
    work += system_.shells()[index].plasticWorkOf(state_.shells[index]);
  }
  return work;
}

void MeshResistance::addFlow() {
  const Mesh& mesh = system_.mesh();
  for (Index segment = 0; segment < extents_.size(); ++segment) {
    const ElementState& now = next_.elements[segment];
    if (!now.hasYielded() || (!now.flows && state_.elements[segment].hasYielded())) {
      continue;
    }
    const auto flow = system_.element(segment).flowBetween(state_.elements[segment], now);
    const Index member = mesh.segments[segment].member;
    const Index first = mesh.firstSegments[member];
    const double length = drawn_.elements()[member].length();
    extents_[segment] = flow.extent;
    const double extent = extents_.segment(first, mesh.firstSegments[member + 1] - first).sum();
    peakFlow_[member] = std::max(peakFlow_[member], extent / length);
    summedFlow_[member] += flow.amount / length;
    plasticWork_ += flow.work;
  }
}

void MeshResistance::read(Snapshot& snapshot) const {
  const Index nodeCount = drawn_.model().nodeCount();
  snapshot.displacements.resize(kNodeDofs * nodeCount);
  for (Index node = 0; node < nodeCount; ++node) {
    snapshot.displacements.segment<kNodeDofs>(slotOf(node, kUx))
        << state_.joints[node].displacement,
        state_.joints[node].turn;
  }
  snapshot.memberForces = memberForcesOf(drawn_, system_, state_, options_.loadings);
  snapshot.innerForces.clear();
  const Mesh& mesh = system_.mesh();
  for (Index segment = 0; segment < mesh.model.memberCount(); ++segment) {
    if (mesh.segments[segment].to < 1) {
      const Index member = mesh.segments[segment].member;
      const ElementState& element = state_.elements[segment];
      const Matrix3& turned = state_.joints[mesh.model.members[segment].nodes[1]].rotation;
      const Vector3 moments =
          drawn_.elements()[member].axes() * (turned.transpose() * element.forces.tail<3>());
      snapshot.innerForces.push_back({member, {element.axialForce, moments.y(), moments.z()}});
    }
  }
  snapshot.peakFlow = peakFlow_;
  snapshot.summedFlow = summedFlow_;
  snapshot.energies.plastic = plasticWork_ + shellWork();
  snapshot.shells = shellValuesOf(system_, state_);
  snapshot.shellForces.setZero(kNodeDofs * nodeCount);
  for (std::size_t index = 0; index < state_.shells.size(); ++index) {
    snapshot.shellForces(system_.shells()[index].slots()) += state_.shells[index].forces;
  }
}

Vector3 MeshResistance::pullOn(Index member, Index end, const Snapshot& /*snapshot*/) const {
  const Index segment = system_.mesh().firstSegments[member + end] - end;
  return state_.elements[segment].forces.segment<3>(kNodeDofs * end);
}

Eigen::VectorXf MeshResistance::middleBends() const {
  if (system_.geometry() == Geometry::kLinear) {
    return {};
  }
  const Eigen::MatrixXf bends =
      shapeOf(drawn_, system_, state_)
          .bends.reshaped(2 * kBendStations, drawn_.model().memberCount());
  return bends.middleRows(kBendStations - 1, 2).reshaped();
}

}  // namespace lamella
