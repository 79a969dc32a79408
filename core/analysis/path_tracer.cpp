#include "analysis/path_tracer.hpp"

#include "analysis/arc_length.hpp"
#include "analysis/mesh_results.hpp"
#include "base/random.hpp"
#include "base/root.hpp"

namespace lamella {
namespace {

constexpr Index kMostSteps = 1500;
/// Bifurcations are pinned down until there are this many critical points.
constexpr Index kMostBifurcations = 4;

using Outcome = ArcLength::Outcome;
using Kind = PathSummary::Critical::Kind;

State preloaded(NonlinearSystem& system, MeshSizing& sizing) {
  const PathEnd whole{{Vector::Zero(system.dofs().size()), 1}, 1};
  ArcLength path(system, system.atRest(), {2, {whole}, system.geometry() == Geometry::kLinear});
  for (Index step = 0; step < kMostSteps; ++step) {
    const Outcome outcome = path.advance();
    sizing.observe(system, path.state(), true);
    if (path.signature().unstable > 0 || !path.signature().rising) {
      throw Problem({"failsUnderPreload", {{"factor", path.state().factor}}});
    }
    if (outcome == Outcome::kEnded) {
      State state = path.state();
      state.factor = 0;
      return state;
    }
    if (outcome == Outcome::kStuck) {
      break;
    }
  }
  throw Problem({"stuckInPreload", {{"factor", path.state().factor}}});
}

class Tracer {
 public:
  Tracer(const System& drawn, NonlinearSystem& system, const State& start, const PathLoads& loads,
         const PathOptions& options, MeshSizing& sizing)
      : drawn_(drawn),
        system_(system),
        loads_(loads),
        options_(options),
        sizing_(sizing),
        origin_(start.coordinates),
        monitor_(options.monitor ? *options.monitor : largestTranslation(start)),
        path_(system, start, pathOptions()) {}

  PathSummary trace(Progress& progress) {
    record();
    for (Outcome outcome = Outcome::kAdvanced; outcome == Outcome::kAdvanced && !isFarEnough();) {
      const Signature before = path_.signature();
      outcome = isOutOfSteps() ? Outcome::kStuck : path_.advance();
      if (outcome == Outcome::kStuck) {
        noteInterruption();
        break;
      }
      record();
      noteEvents(before);
      progress.report(std::min(0.95, 0.8 * path_.state().factor / loads_.expectedFactor));
    }
    return finish();
  }

 private:
  /// At a joint, unless the joints hardly move beside the members between them.
  Index largestTranslation(const State& start) {
    const ArcLength first(system_, start, {loads_.expectedFactor});
    NodalVector sizes = system_.dofs().toNodes(first.direction()).cwiseAbs();
    sizes.reshaped(kNodeDofs, sizes.size() / kNodeDofs).bottomRows<3>().setZero();
    const double atJoints = sizes.head(kNodeDofs * drawn_.model().nodeCount()).maxCoeff();
    const double wanted = atJoints > 0.1 * sizes.maxCoeff() ? atJoints : sizes.maxCoeff();
    // The first of a symmetric set, whatever the round-off.
    return std::find_if(sizes.begin(), sizes.end(),
                        [&](double size) { return size >= (1 - 1e-6) * wanted; }) -
           sizes.begin();
  }

  [[nodiscard]] ArcLength::Options pathOptions() const {
    const DofMap& dofs = system_.dofs();
    ArcLength::Options options{
        loads_.expectedFactor, {}, options_.model.geometry == Geometry::kLinear};
    if (options_.untilFactor) {
      options.ends.push_back({{Vector::Zero(dofs.size()), 1}, *options_.untilFactor});
    }
    if (options_.untilDisplacement) {
      const NodalVector unit =
          NodalVector::Unit(kNodeDofs * system_.mesh().model.nodeCount(), monitor_);
      options.ends.push_back({{dofs.toEquations(unit)}, *options_.untilDisplacement});
    }
    return options;
  }

  [[nodiscard]] bool hasEnd() const { return options_.untilDisplacement || options_.untilFactor; }

  [[nodiscard]] bool isOutOfSteps() const {
    return std::ssize(summary_.curve) >= (options_.untilDisplacement ? kMostSteps : kMostSteps / 5);
  }

  [[nodiscard]] bool isFarEnough() const {
    const double factor = path_.state().factor;
    const double moved = path_.peakOf(path_.state().coordinates - origin_);
    if (options_.stopWhenUnstable && summary_.criticalFactor) {
      return true;
    }
    if (options_.untilDisplacement || (options_.untilFactor && !summary_.limitFactor)) {
      return moved > 3 * drawn_.model().extent();
    }
    if (summary_.limitFactor) {
      return factor < 0.95 * *summary_.limitFactor || moved > 1.3 * movedAtLimit_ ||
             std::ssize(summary_.curve) > stepAtLimit_ + 12;
    }
    // A roof that yields and still stiffens is hanging as a net, which is of no use to anyone.
    const double bound = path_.signature().yielded ? 0.05 : 0.4;
    return factor > 1.5 * summary_.criticalFactor.value_or(kInfinity) ||
           moved > bound * drawn_.model().extent();
  }

  void record() {
    const State& state = path_.state();
    const JointMotion& joint = state.joints[monitor_ / kNodeDofs];
    const Index dof = monitor_ % kNodeDofs;
    const CurvePoint point{state.factor,
                           dof < kRx ? joint.displacement[dof] : joint.turn[dof - kRx]};
    summary_.curve.push_back(point);
    summary_.unstableModes.push_back(path_.signature().unstable);
    const Index step = std::ssize(summary_.curve) - 1;
    if (options_.onPoint) {
      options_.onPoint(step, point);
    }
    const auto [rest, size] = imbalanceOf(system_, state);
    largestRest_ = std::max(largestRest_, rest);
    largestLoad_ = std::max(largestLoad_, size);
    if (options_.untilDisplacement || !summary_.limitFactor) {
      if (options_.branch || hasEnd() || !summary_.criticalFactor) {
        sizing_.observe(system_, state, !summary_.criticalFactor);
      }
      watchTrusses();
    }
    watchCracks();
    if (options_.withShapes && !path_.closingIn()) {
      addFrame(step);
    }
  }

  void addFrame(Index step) {
    const State& state = path_.state();
    const MemberForces forces = memberForcesOf(drawn_, system_, state, loads_.loadings);
    const auto [atI, atJ] = std::pair(forces.col(kN), forces.col(kNodeDofs + kN));
    PathSummary::Frame frame{step, shapeOf(drawn_, system_, state),
                             (atI.array().abs() > atJ.array().abs()).select(atI, atJ),
                             yieldedPlacesOf(system_, state),
                             shellValuesOf(system_, state).cast<float>()};
    // Every other frame goes when they outgrow their share of memory.
    constexpr double kMostValues = 2e7;
    auto& frames = summary_.frames;
    if (static_cast<double>((frame.shape.bends.size() + frame.shells.size()) * std::ssize(frames)) >
        kMostValues) {
      Index place = 0;
      std::erase_if(frames, [&](const PathSummary::Frame&) { return place++ % 2 == 1; });
    }
    frames.push_back(std::move(frame));
  }

  /// Finds where a truss reaches its Euler load: between two points, or else ahead on a line.
  void watchTrusses() {
    const Model& model = drawn_.model();
    const State& state = path_.state();
    double worst = 0;
    Index worstMember = kNone;
    for (Index index = 0; index < model.memberCount(); ++index) {
      const Member& member = model.members[index];
      const double euler = model.eulerLoadOf(member);
      const double share = -state.elements[system_.mesh().firstSegments[index]].axialForce / euler;
      if (member.type == MemberType::kTruss && share > std::max(worst, 1e-9)) {
        worst = share;
        worstMember = index;
      }
    }
    if (worstMember != kNone && eulerShare_ < 1 && worst > eulerShare_ &&
        state.factor >= eulerFactor_) {
      const double factor =
          std::lerp(eulerFactor_, state.factor, (1 - eulerShare_) / (worst - eulerShare_));
      summary_.truss = {factor, worstMember};
    }
    eulerShare_ = std::max(eulerShare_, worst);
    eulerFactor_ = state.factor;
  }

  /// The path has lost load by the end of the step that cracks, so the last two before it tell.
  void watchCracks() {
    const State& state = path_.state();
    double ratio = 0;
    bool isCracked = false;
    for (const ShellState& shell : state.shells) {
      ratio = std::max(ratio, shell.crackRatio);
      isCracked = isCracked || shell.isCracked;
    }
    if (!isCracked) {
      const double rise = ratio - uncracked_.y;
      crackAhead_ =
          rise > 0 ? std::lerp(uncracked_.x, state.factor, (1 - uncracked_.y) / rise) : kInfinity;
      uncracked_ = {state.factor, ratio};
    } else if (!summary_.firstCrackFactor) {
      summary_.firstCrackFactor =
          crackAhead_ > uncracked_.x && std::isfinite(crackAhead_) ? crackAhead_ : state.factor;
    }
  }

  [[nodiscard]] Vector criticalMode(Kind kind) const {
    Random random(1);
    return kind == Kind::kBifurcation ? path_.softestMode(Vector::NullaryExpr(
                                            origin_.size(), [&] { return random.symmetric(); }))
                                      : path_.direction();
  }

  /// The difference that a small step along the mode makes to the shape.
  [[nodiscard]] Shapes shapeOfMode(const Vector& mode) {
    State moved = path_.state();
    const double size = path_.peakOf(mode) > 0 ? path_.peakOf(mode) : 1;
    system_.move(moved, 1e-4 * drawn_.model().extent() / size * mode);
    std::ignore = system_.evaluate(path_.state(), moved);
    Shapes shape = shapeOf(drawn_, system_, moved);
    const Shapes before = shapeOf(drawn_, system_, path_.state());
    shape.nodal -= before.nodal;
    shape.bends -= before.bends;
    shape.peaks[0] = 1e-4 * drawn_.model().extent();
    shape.normalise();
    return shape;
  }

  void noteEvents(const Signature& before) {
    const Signature now = path_.signature();
    Index step = std::ssize(summary_.curve) - 1;
    const auto [from, to] = std::pair(summary_.curve[step - 1], summary_.curve[step]);
    if (now.yielded && !before.yielded) {
      summary_.firstYieldFactor = (from.factor + to.factor) / 2;
    }
    const bool turns = now.rising != before.rising;
    const bool counted = std::ssize(summary_.criticalPoints) < kMostBifurcations;
    if (!turns && (now.unstable == before.unstable || !counted)) {
      return;
    }
    const Kind kind = !turns ? Kind::kBifurcation : now.rising ? Kind::kMinimum : Kind::kMaximum;
    CurvePoint point{(from.factor + to.factor) / 2, (from.displacement + to.displacement) / 2};
    if (turns) {
      point.factor =
          now.rising ? std::min(from.factor, to.factor) : std::max(from.factor, to.factor);
    }
    if (turns && system_.cracks()) {
      const auto highest = std::max_element(
          summary_.curve.begin(), summary_.curve.end(),
          [](const CurvePoint& a, const CurvePoint& b) { return a.factor < b.factor; });
      point = *highest;
      step = highest - summary_.curve.begin();
    }
    const Vector mode = criticalMode(kind);
    summary_.criticalPoints.push_back(
        {kind, point, step, std::max<Index>(1, std::abs(now.unstable - before.unstable)),
         options_.withShapes ? std::optional(shapeOfMode(mode)) : std::nullopt});
    if (std::ssize(summary_.criticalPoints) >= kMostBifurcations) {
      path_.passBifurcations();
    }
    const bool isFirst = !summary_.criticalFactor;
    summary_.criticalFactor = summary_.criticalFactor.value_or(point.factor);
    if (kind == Kind::kMaximum) {
      noteLimit(point.factor);
    } else if (isFirst && options_.branch) {
      takeBranch(mode, point.factor);
    }
  }

  void noteLimit(double factor) {
    if (!summary_.limitFactor) {
      if (path_.atDeadEnd()) {
        summary_.warnings.push_back({"snapsAtCorner", {{"factor", factor}}});
      }
      summary_.limitFactor = factor;
      movedAtLimit_ = path_.peakOf(path_.state().coordinates - origin_);
      stepAtLimit_ = std::ssize(summary_.curve);
    }
  }

  void takeBranch(const Vector& mode, double factor) {
    if (!path_.branch(mode)) {
      summary_.interruption = Message{"noBranch", {{"factor", factor}}};
      return;
    }
    if (!path_.signature().rising) {
      noteLimit(std::max(factor, path_.state().factor));
    }
    record();
  }

  /// What follows a maximum is only for show, unless the user named an end.
  void noteInterruption() {
    if (!summary_.limitFactor || options_.untilDisplacement) {
      summary_.interruption = Message{isOutOfSteps() ? "tooManySteps" : "noEquilibrium",
                                      {{"factor", summary_.curve.back().factor},
                                       {"displacement", summary_.curve.back().displacement}}};
    }
  }

  PathSummary finish() {
    const State& state = path_.state();
    const Index last = std::ssize(summary_.curve) - 1;
    if (options_.withShapes && summary_.frames.back().step != last) {
      addFrame(last);
    }
    const Index node = monitor_ / kNodeDofs;
    summary_.monitor.dof = monitor_ % kNodeDofs;
    const Mesh& mesh = system_.mesh();
    summary_.monitor.node = node < drawn_.model().nodeCount() ? node : kNone;
    for (Index segment = 0; summary_.monitor.node == kNone && segment < mesh.model.memberCount();
         ++segment) {
      if (mesh.model.members[segment].nodes[1] == node) {
        summary_.monitor.member = mesh.segments[segment].member;
      }
    }
    summary_.deformed = shapeOf(drawn_, system_, state);
    summary_.reactions = system_.reactions(state).head(kNodeDofs * drawn_.model().nodeCount());
    summary_.memberForces = memberForcesOf(drawn_, system_, state, loads_.loadings);
    summary_.yielded = yieldedPlacesOf(system_, state);
    summary_.shells = shellValuesOf(system_, state);
    summary_.imbalance = largestLoad_ > 0 ? largestRest_ / largestLoad_ : 0;
    return std::move(summary_);
  }

  const System& drawn_;
  NonlinearSystem& system_;
  const PathLoads& loads_;
  const PathOptions& options_;
  MeshSizing& sizing_;
  Vector origin_;
  Index monitor_;
  ArcLength path_;
  PathSummary summary_;
  double movedAtLimit_ = 0;
  Index stepAtLimit_ = 0;
  double largestRest_ = 0;
  double largestLoad_ = 0;
  /// The largest share of its Euler load that a truss has had, and the factor at the last point.
  double eulerShare_ = 0;
  double eulerFactor_ = 0;
  /// The last factor without a crack, with its ratio; and where that ratio was heading for one.
  Sample uncracked_ = {0, 0};
  double crackAhead_ = kInfinity;
};

}  // namespace

State startUnder(NonlinearSystem& system, const Model& drawn,
                 const std::array<const Loading*, 2>& loadings, MeshSizing& sizing) {
  const MeshLoad constant = system.mesh().loadOf(drawn, *loadings[0]);
  State start = system.atRest();
  if (!system.dofs().toEquations(constant.nodal).isZero(0)) {
    system.setLoads({0 * constant.nodal, 0 * constant.uniform, 0 * constant.pressures}, constant);
    start = preloaded(system, sizing);
  }
  system.setLoads(constant, system.mesh().loadOf(drawn, *loadings[1]));
  return start;
}

PathSummary tracePath(const System& drawn, const Mesh& mesh, const PathLoads& loads,
                      const PathOptions& options, MeshSizing& sizing, Progress& progress) {
  NonlinearSystem system(drawn, mesh, options.model);
  const State start = startUnder(system, drawn.model(), loads.loadings, sizing);
  return Tracer(drawn, system, start, loads, options, sizing).trace(progress);
}
}  // namespace lamella
