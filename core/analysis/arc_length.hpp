#pragma once

#include "analysis/newton.hpp"

namespace lamella {

/// What can change at an event on the path.
struct Signature {
  /// Negative eigenvalues of the tangent.
  Index unstable = 0;
  /// Whether the load grows from here on.
  bool rising = true;
  bool yielded = false;

  bool operator==(const Signature&) const = default;
};

/// A value of onCoordinates·q + onFactor·λ at which the path ends.
struct PathEnd {
  Constraint measure;
  /// A magnitude.
  double value;
};

/// Follows the equilibrium path of a system, one step at a time.
///
/// Each step is corrected on the plane normal to the tangent (Riks), and the tangent is turned the
/// way of the last step, so double roots do not mislead it. The length of a step follows the path's
/// curvature. A step across an event is halved until the event is pinned down.
///
/// Cracking concrete makes the path jagged, with a small maximum at every crack. It is followed by
/// the work of the load instead, and only a real loss of load counts as a turn.
class ArcLength {
 public:
  enum class Outcome { kAdvanced, kEnded, kStuck };

  struct Options {
    /// A guess at the factor where something happens. The first step is a tenth of it.
    double expectedFactor;
    std::vector<PathEnd> ends = {};
    /// Counts a path as level once it has lost 99 % of its stiffness. With small displacements,
    /// that is how a plastic mechanism shows.
    bool levelsOff = false;
  };

  /// `start` is in equilibrium.
  ArcLength(NonlinearSystem& system, State start, Options options);

  Outcome advance();

  /// Leaves the path along a mode, the way in which the load comes out lower.
  bool branch(const Vector& mode);

  /// From now on, only a turn of the load is pinned down.
  void passBifurcations() { pinsBifurcations_ = false; }

  [[nodiscard]] const State& state() const { return here_.state; }
  [[nodiscard]] const Signature& signature() const { return here_.signature; }
  /// Whether the last step was one of those that close in on an event.
  [[nodiscard]] bool closingIn() const { return std::isfinite(toEvent_); }
  /// Whether the path has ended at a maximum beyond which it could not be followed.
  [[nodiscard]] bool atDeadEnd() const { return atDeadEnd_; }
  /// The direction of the path, in the coordinates.
  [[nodiscard]] const Vector& direction() const { return here_.direction; }
  /// The eigenvector of the tangent that is nearest to singular, by inverse iteration from `start`.
  [[nodiscard]] Vector softestMode(Vector start) const;
  /// The largest translation.
  [[nodiscard]] double peakOf(const Vector& coordinates) const;

 private:
  struct Point {
    State state;
    Signature signature = {};
    /// Of unit length, with the rate of the factor along it.
    Vector direction = {};
    double factorRate = 0;
    int iterations = 0;
  };

  [[nodiscard]] double lengthOf(const Vector& change) const;
  [[nodiscard]] double longestStep() const;
  [[nodiscard]] double deviationOf(const Point& next, double length) const;
  [[nodiscard]] bool isEvent(const Signature& next) const;
  [[nodiscard]] bool onlyUnloads(const Point& next) const;
  void orient(Point& point, const Vector& along);
  std::optional<Point> solveFrom(const Vector& change, double factorChange, const Constraint& keep);
  std::optional<Point> stepAlong(const Vector& direction, double factorRate, double length);
  std::optional<Point> landOnEnd(const Point& beyond, bool& passed);
  std::optional<Point> turnCorner(double reach);
  void accept(Point next);
  [[nodiscard]] bool shedStress(State& state, const Constraint& keep, double reach);
  [[nodiscard]] bool stillCarries(const Point& next, double growth) const;
  Outcome advanceThroughCracks();

  NonlinearSystem& system_;
  Newton newton_;
  Options options_;
  /// Turns rotations into lengths.
  Vector weights_;
  /// One for a translation, and zero for a rotation.
  Vector translations_;
  Point here_;
  Vector origin_;
  /// Per unit of the factor, at the start: the length of the path, and the largest translation.
  double compliance_ = 0;
  double peakCompliance_ = 0;
  /// The growing load at the start, and its work on the displacements of a unit factor.
  Vector load_;
  double workCompliance_ = 0;
  /// The change of the factor that counts as a small step.
  double unit_;
  double highestFactor_ = 0;
  double length_ = 0;
  /// How far ahead an event is known to lie.
  double toEvent_ = kInfinity;
  bool pinsBifurcations_ = true;
  bool atDeadEnd_ = false;
};

}  // namespace lamella
