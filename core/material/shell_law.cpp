#include "material/shell_law.hpp"

namespace lamella {
namespace {

constexpr double kShearFactor = 5.0 / 6;

void addAtHeight(const Matrix3& stiffness, double height, ShellTangent& tangent) {
  tangent.block<3, 3>(0, 0) += stiffness;
  tangent.block<3, 3>(0, 3) += height * stiffness;
  tangent.block<3, 3>(3, 0) += height * stiffness;
  tangent.block<3, 3>(3, 3) += height * height * stiffness;
}

}  // namespace

ShellLaw::ShellLaw(const Model& model, const Shell& shell, bool yields)
    : plate_(model.sections[shell.section].plate), yields_(yields) {
  const Material& material = model.materials[shell.material];
  plane_ = planeStiffness(material.youngsModulus, material.poissonsRatio);
  shearModulus_ = kShearFactor * material.shearModulus();
  if (material.concrete) {
    concrete_.emplace(material, *material.concrete);
  } else if (material.yieldStress) {
    const double slope = std::max(material.hardening, kLeastHardening);
    metal_ = {*material.yieldStress, 1, material.youngsModulus * slope / (1 - slope)};
  }
  for (Index layer = 0; layer < kShellLayers; ++layer) {
    addAtHeight(thickness() / kShellLayers * plane_, heightOf(layer), stiffness_);
  }
  stiffness_.diagonal().tail<2>().setConstant(shearModulus_ * thickness());
  for (const Rebar& rebar : plate_.rebars) {
    const Material& steel = model.materials[rebar.material];
    const Vector3 along = strainRotation(std::cos(rebar.angle), std::sin(rebar.angle)).row(0);
    Bars bars{{steel.youngsModulus, steel.yieldStress.value_or(kInfinity),
               std::max(steel.hardening, kLeastHardening)},
              rebar.areaPerWidth,
              {}};
    bars.direction << along, rebar.height * along, 0, 0;
    stiffness_ += bars.area * steel.youngsModulus * bars.direction * bars.direction.transpose();
    bars_.push_back(bars);
  }
}

/// The layers stand 0.5 % further out than their middles, which makes the bending stiffness exact.
double ShellLaw::heightOf(Index layer) const {
  return thickness() * (static_cast<double>(layer) - (kShellLayers - 1) / 2.0) /
         std::sqrt(square(kShellLayers) - 1);
}

Vector3 ShellLaw::strainIn(Index layer, const ShellStrain& strain) const {
  return strain.head<3>() + heightOf(layer) * strain.segment<3>(3);
}

bool ShellLaw::staysElastic(const ShellStrain& strain) const {
  for (const Index layer : {Index{0}, kShellLayers - 1}) {
    const Vector3 own = strainIn(layer, strain);
    if ((concrete_ && !concrete_->staysElastic(plane_ * own, own)) ||
        (metal_ && !metal_->holds(plane_ * own))) {
      return false;
    }
  }
  return std::all_of(bars_.begin(), bars_.end(), [&](const Bars& bars) {
    return bars.steel.respond(0, bars.direction.dot(strain)).plasticStrain == 0;
  });
}

void ShellLaw::addLayer(Index layer, const ShellHistory& old, const ShellStrain& strain,
                        ShellHistory& history, Response& response) const {
  const LayerState& before = old.layers[layer];
  LayerState& state = history.layers[layer];
  const Vector3 own = strainIn(layer, strain);
  PlaneResponse plane{plane_ * own, plane_};
  double shearShare = 1;
  if (concrete_) {
    plane = concrete_->respond(before, own, state);
    shearShare = concrete_->shearShareOf(before);
    if (before.isOpen && !state.isOpen) {
      state.slip += (1 - shearShare) * (strain.tail<2>() - before.slip);
    }
    response.isCracked = response.isCracked || state.crackCount() > 0;
    response.lags = response.lags || state.secants != before.secants ||
                    state.intact != before.intact || (state.isOpen && !before.isOpen);
  } else if (metal_) {
    plane = metal_->respond(plane_, before.plasticStrain, own);
    state.plasticStrain += plane.flow;
    state.hasYielded = before.hasYielded || !plane.flow.isZero(0);
  }
  const double depth = thickness() / kShellLayers;
  const double shear = shearShare * shearModulus_ * depth;
  response.resultants.head<3>() += depth * plane.stress;
  response.resultants.segment<3>(3) += depth * heightOf(layer) * plane.stress;
  response.resultants.tail<2>() += shear * (strain.tail<2>() - before.slip);
  addAtHeight(depth * plane.tangent, heightOf(layer), response.tangent);
  response.tangent.diagonal().tail<2>().array() += shear;
  response.flows = response.flows || !plane.flow.isZero(0) || before.crackCount() > 0;
  response.hasYielded = response.hasYielded || state.hasYielded;
  history.stresses[layer] = plane.stress;
  history.plasticWork += depth * plane.stress.dot(plane.flow);
}

ShellLaw::Response ShellLaw::respond(const ShellHistory* old, const ShellStrain& strain) const {
  Response response{stiffness_.lazyProduct(strain), stiffness_};
  if (old == nullptr && concrete_ && yields_) {
    response.crackRatio =
        std::max(concrete_->crackRatioOf(plane_ * strainIn(0, strain)),
                 concrete_->crackRatioOf(plane_ * strainIn(kShellLayers - 1, strain)));
  }
  if (!yields_ || (old == nullptr && staysElastic(strain))) {
    return response;
  }
  static const ShellHistory kVirgin = {};
  const ShellHistory& before = old != nullptr ? *old : kVirgin;
  const auto history = std::make_shared<ShellHistory>(before);
  response.resultants.setZero();
  response.tangent.setZero();
  for (Index layer = 0; layer < kShellLayers; ++layer) {
    addLayer(layer, before, strain, *history, response);
  }
  for (std::size_t index = 0; index < bars_.size(); ++index) {
    const auto& [steel, area, direction] = bars_[index];
    const Steel::Response bar = steel.respond(before.rebarStrains[index], direction.dot(strain));
    const double flow = bar.plasticStrain - before.rebarStrains[index];
    response.resultants += area * bar.stress * direction;
    response.tangent += area * bar.tangent * direction * direction.transpose();
    response.flows = response.flows || flow != 0;
    response.hasYielded = response.hasYielded || bar.plasticStrain != 0;
    history->rebarStrains[index] = bar.plasticStrain;
    history->plasticWork += area * bar.stress * flow;
  }
  response.history = history;
  return response;
}

Eigen::Matrix<double, kStrains, 8> ShellLaw::reportMatrix() const {
  Eigen::Matrix<double, kStrains, 8> matrix = Eigen::Matrix<double, kStrains, 8>::Zero();
  matrix.topRows<8>() = stiffness_;
  matrix.middleRows<3>(3) *= -1;
  matrix.block<6, 6>(kFaceStresses, 0) << plane_, thickness() / 2 * plane_, plane_,
      -thickness() / 2 * plane_;
  return matrix;
}

Eigen::Matrix<double, kShellColumns, 1> ShellLaw::report(const ShellStrain& strain,
                                                         const ShellStrain& resultants,
                                                         const ShellHistory* history) const {
  Eigen::Matrix<double, kShellColumns, 1> row = Eigen::Matrix<double, kShellColumns, 1>::Zero();
  row.head<kStrains>() = reportMatrix().lazyProduct(strain);
  row.segment<6>(kStrains) = strain.head<6>();
  for (Index layer = 0; layer < kShellLayers; ++layer) {
    const Vector3 stress =
        history != nullptr ? history->stresses[layer] : plane_ * strainIn(layer, strain);
    row.segment<2>(kLayerStresses + 2 * layer) = stress.head<2>();
  }
  for (Index index = 0; index < std::ssize(bars_); ++index) {
    const Bars& bars = bars_[index];
    const double plastic = history != nullptr ? history->rebarStrains[index] : 0;
    row[kRebarStresses + index] = bars.steel.youngsModulus * (bars.direction.dot(strain) -
                                                              (1 - bars.steel.hardening) * plastic);
    row[kDamage + 4] = plastic != 0 ? 1 : row[kDamage + 4];
  }
  if (history == nullptr) {
    return row;
  }
  row.head<kStrains>() << resultants.head<3>(), -resultants.segment<3>(3), resultants.tail<2>(),
      history->stresses.back(), history->stresses.front();
  const LayerState& top = history->layers.back();
  const LayerState& bottom = history->layers.front();
  row.segment<4>(kDamage) << top.crackCount(), std::atan2(top.sine, top.cosine),
      bottom.crackCount(), std::atan2(bottom.sine, bottom.cosine);
  double& yielded = row[kDamage + (concrete_ ? 5 : 4)];
  for (const LayerState& layer : history->layers) {
    yielded = std::max(yielded, layer.intact < 1 ? 2.0 : layer.hasYielded ? 1.0 : 0.0);
  }
  return row;
}

}  // namespace lamella
