#pragma once

#include <memory>

#include "material/concrete.hpp"
#include "material/steel.hpp"

namespace lamella {

/// εx, εy, γ; the three curvatures, so that the strain at a height z is ε + zκ; and the two
/// transverse shear strains. Their resultants are in the same order.
using ShellStrain = Eigen::Matrix<double, 8, 1>;
using ShellTangent = Eigen::Matrix<double, 8, 8>;

inline constexpr Index kShellLayers = 10;
inline constexpr Index kMostRebars = 6;

/// The columns of what is reported at a point of a shell. A linear analysis ends before kStrains.
/// They start with Nx, Ny, Nxy, Mx, My, Mxy, Qx, Qy. A positive moment stretches the bottom.
enum ShellColumn : int {
  /// σx, σy and τ on the top, then on the bottom.
  kFaceStresses = 8,
  /// The first six of a ShellStrain.
  kStrains = 14,
  /// The number of cracks and the angle of the first one's normal, on the top and on the bottom;
  /// whether steel has yielded; and 1 if concrete has yielded or 2 if it is crushed.
  kDamage = 20,
  /// σx and σy in each layer from the bottom, then the stress in each set of bars.
  kLayerStresses = 26,
  kRebarStresses = kLayerStresses + 2 * kShellLayers,
  kShellColumns = kRebarStresses + kMostRebars
};

struct ShellHistory {
  std::array<LayerState, kShellLayers> layers;
  std::array<Vector3, kShellLayers> stresses;
  std::array<double, kMostRebars> rebarStrains = {};
  double plasticWork = 0;
};

/// The layers and bars of a section. Transverse shear stays elastic, less what cracks take away.
class ShellLaw {
 public:
  struct Response {
    ShellStrain resultants;
    ShellTangent tangent;
    /// Null while all is elastic.
    std::shared_ptr<const ShellHistory> history = {};
    bool flows = false;
    bool hasYielded = false;
    /// Whether it has cracked or crushed further than the resultants know.
    bool lags = false;
    bool isCracked = false;
    /// Until the concrete first cracks, how near it is.
    double crackRatio = 0;
  };

  ShellLaw(const Model& model, const Shell& shell, bool yields);

  [[nodiscard]] Response respond(const ShellHistory* old, const ShellStrain& strain) const;

  [[nodiscard]] const ShellTangent& stiffness() const { return stiffness_; }
  [[nodiscard]] double thickness() const { return plate_.thickness; }
  /// Takes elastic strains to the columns before kStrains.
  [[nodiscard]] Eigen::Matrix<double, kStrains, 8> reportMatrix() const;
  [[nodiscard]] Eigen::Matrix<double, kShellColumns, 1> report(const ShellStrain& strain,
                                                               const ShellStrain& resultants,
                                                               const ShellHistory* history) const;

 private:
  struct Bars {
    Steel steel;
    double area;
    /// Takes a ShellStrain to the strain along them.
    ShellStrain direction;
  };

  [[nodiscard]] double heightOf(Index layer) const;
  [[nodiscard]] Vector3 strainIn(Index layer, const ShellStrain& strain) const;
  [[nodiscard]] bool staysElastic(const ShellStrain& strain) const;
  void addLayer(Index layer, const ShellHistory& old, const ShellStrain& strain,
                ShellHistory& history, Response& response) const;

  Plate plate_;
  Matrix3 plane_;
  double shearModulus_;
  bool yields_;
  std::optional<ConcreteLaw> concrete_;
  std::optional<YieldEllipse> metal_;
  std::vector<Bars> bars_;
  ShellTangent stiffness_ = ShellTangent::Zero();
};

}  // namespace lamella
