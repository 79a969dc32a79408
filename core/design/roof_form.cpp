#include "design/roof_form.hpp"

#include <map>

#include "generate/nurbs_surface.hpp"
#include "model/member_axes.hpp"
#include "system/loading.hpp"
#include "system/mass.hpp"

namespace lamella {
namespace {

/// Turns every mass into a point mass, so that no change of the members or the loads alters it.
void freezeMasses(Model& model) {
  const NodalVector masses = lumpedMass(model);
  model.masses.clear();
  for (Index node = 0; node < model.nodeCount(); ++node) {
    model.masses.push_back({node, masses.segment<kNodeDofs>(slotOf(node, kUx))});
  }
  for (Material& material : model.materials) {
    material.density = 0;
  }
  model.massFrom = {};
}

}  // namespace

FormVariables::FormVariables(const FreeForm& form, Symmetry symmetry)
    : owners_(form.heights.rows(), form.heights.cols()) {
  std::map<std::pair<Index, Index>, Index> numbers;
  for (Index row = 0; row < owners_.rows(); ++row) {
    for (Index column = 0; column < owners_.cols(); ++column) {
      std::pair place(row, column);
      if (symmetry != Symmetry::kNone) {
        place = {std::min(row, owners_.rows() - 1 - row),
                 std::min(column, owners_.cols() - 1 - column)};
      }
      if (symmetry == Symmetry::kEighth && place.first > place.second) {
        std::swap(place.first, place.second);
      }
      owners_(row, column) = numbers.emplace(place, std::ssize(numbers)).first->second;
    }
  }
}

Matrix FormVariables::heightsOf(const Vector& variables) const {
  return owners_.unaryExpr([&](Index owner) { return variables[owner]; });
}

Vector FormVariables::variablesOf(const Matrix& heights) const {
  Vector sums = Vector::Zero(count());
  Vector counts = sums;
  for (Index point = 0; point < owners_.size(); ++point) {
    sums[owners_(point)] += heights(point);
    ++counts[owners_(point)];
  }
  return sums.cwiseQuotient(counts);
}

RoofForm::RoofForm(const Model& model, FreeForm form, const Combination& deadLoad, bool fixedWeight)
    : model_(model), form_(std::move(form)), deadLoad_(deadLoad) {
  const auto placeOf = [&](Index node) -> Eigen::Vector2d {
    const Vector3& position = model.nodes[node].position;
    return {position.x() / form_.span + 0.5, position.y() / form_.length + 0.5};
  };
  const NurbsSurface own(form_.heights, form_.weights);
  std::vector<bool> onRoof(model.nodeCount(), false);
  for (const Face& face : model.faces) {
    for (const Index node : face.nodes) {
      const Eigen::Vector2d place = placeOf(node);
      // A node that the user has nudged still moves with the surface.
      onRoof[node] = std::abs(model.nodes[node].position.z() - own.heightAt(place.x(), place.y())) <
                     form_.span / 20;
    }
  }
  for (Index node = 0; node < model.nodeCount(); ++node) {
    if (onRoof[node]) {
      nodes_.push_back(node);
    }
  }
  for (Index member = 0; member < model.memberCount(); ++member) {
    if (onRoof[model.members[member].nodes[0]] && onRoof[model.members[member].nodes[1]]) {
      members_.push_back(member);
    }
  }

  constexpr double kNear = 1e-5;
  rates_.fill(Matrix(nodes_.size(), form_.heights.size()));
  for (Index point = 0; point < form_.heights.size(); ++point) {
    Matrix unit = Matrix::Zero(form_.heights.rows(), form_.heights.cols());
    unit(point) = 1;
    const NurbsSurface surface(unit, form_.weights);
    for (Index row = 0; row < std::ssize(nodes_); ++row) {
      const Eigen::Vector2d place = placeOf(nodes_[row]);
      const auto heightAt = [&](double du, double dv) {
        return surface.heightAt(place.x() + du, place.y() + dv);
      };
      rates_[0](row, point) = heightAt(0, 0);
      rates_[1](row, point) = (heightAt(kNear, 0) - heightAt(-kNear, 0)) / (2 * kNear * form_.span);
      rates_[2](row, point) =
          (heightAt(0, kNear) - heightAt(0, -kNear)) / (2 * kNear * form_.length);
    }
  }
  if (fixedWeight) {
    freezeWeight();
  }
}

void RoofForm::freezeWeight() {
  const Loading loading(model_, deadLoad_);
  LoadCase dead{deadLoad_.name, 0, {}, {}, {}};
  for (Index member = 0; member < model_.memberCount(); ++member) {
    const Matrix3 toGlobal = memberAxes(model_, model_.members[member]).transpose();
    const SpanLoads& span = loading.spans[member];
    if (!span.uniform.isZero(0)) {
      dead.member.push_back({{member}, toGlobal * span.uniform, MemberLoad::Axes::kGlobal, {}});
    }
    for (const auto& [at, force] : span.points) {
      dead.member.push_back({{member}, toGlobal * force, MemberLoad::Axes::kGlobal, at});
    }
  }
  isWeightFixed_ = true;
  for (Index node = 0; node < model_.nodeCount(); ++node) {
    dead.nodal.push_back({{node}, loading.nodal.segment<kNodeDofs>(slotOf(node, kUx))});
  }
  freezeMasses(model_);
  model_.loadCases = {std::move(dead)};
  deadLoad_.terms = {{0, 1}};
}

bool RoofForm::isOnEdge(Index node) const {
  const Vector3 place = model_.nodes[node].position.cwiseAbs();
  return std::max(place.x() / form_.span, place.y() / form_.length) > 0.5 - 1e-6;
}

Model RoofForm::modelWith(const Matrix& heights) const {
  Model model = model_;
  const Vector all = heights.reshaped();
  const Vector rises = rates_[0] * (all - form_.heights.reshaped());
  const Vector alongX = rates_[1] * all;
  const Vector alongY = rates_[2] * all;
  Eigen::Matrix3Xd normals(3, model.nodeCount());
  for (Index row = 0; row < rises.size(); ++row) {
    model.nodes[nodes_[row]].position.z() += rises[row];
    normals.col(nodes_[row]) = Vector3(-alongX[row], -alongY[row], 1).normalized();
  }
  for (const Index index : members_) {
    Member& member = model.members[index];
    member.up = normals.col(member.nodes[0]) + normals.col(member.nodes[1]);
  }
  if (isWeightFixed_) {
    for (MemberLoad& load : model.loadCases[0].member) {
      const Member& member = model.members[load.members[0]];
      load.force *= load.at ? 1 : model_.chordOf(member).norm() / model.chordOf(member).norm();
    }
  }
  return model;
}

Model RoofForm::alone(Model model) const {
  model.diaphragms.clear();
  model.levels.clear();
  model.supports.clear();
  for (Index node = 0; node < model.nodeCount(); ++node) {
    const bool isBelow = !std::binary_search(nodes_.begin(), nodes_.end(), node);
    if (isBelow || isOnEdge(node)) {
      model.supports.push_back({node, {true, true, true, isBelow, isBelow, isBelow}});
    }
  }
  std::vector<Member> members;
  members.reserve(members_.size());
  for (const Index index : members_) {
    members.push_back(model.members[index]);
  }
  freezeMasses(model);
  model.members = std::move(members);
  return model;
}

}  // namespace lamella
