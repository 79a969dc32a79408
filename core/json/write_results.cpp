#include "json/write_results.hpp"

namespace lamella {
namespace {

template <typename Values>
Json listOf(const Values& values) {
  Json list = Json::array();
  for (const double value : values) {
    if (!std::isfinite(value)) {
      throw Problem({"notFinite"});
    }
    list.push_back(value);
  }
  return list;
}

Json rowsOf(const ByDirection& rows) {
  Json list = Json::array();
  for (const auto& row : rows.rowwise()) {
    list.push_back(listOf(row));
  }
  return list;
}

Json checksOf(const EigenChecks& checks) {
  return {{"residual", checks.residual}, {"noModeMissed", checks.complete}};
}

/// The largest magnitude in any row, with its member. Null if it is unknown for any member.
template <typename Values>
Json largestByMember(const Model& model, const Values& values) {
  if (values.rows() == 0 || values.hasNaN()) {
    return nullptr;
  }
  Index member = 0;
  Index column = 0;
  values.cwiseAbs().maxCoeff(&member, &column);
  return {{"value", values(member, column)}, {"member", model.members[member].id}};
}

Json largestAxialForce(const Model& model, const MemberForces& forces) {
  return largestByMember(model,
                         Matrix(forces(Eigen::all, std::array<Index, 2>{kN, kNodeDofs + kN})));
}

}  // namespace

Json shapesJson(const Shapes& shapes, EventWriter& writer) {
  Json list = Json::array();
  for (Index index = 0; index < shapes.nodal.cols(); ++index) {
    list.push_back({{"displacements", writer.array(shapes.nodal.col(index))},
                    {"bends", writer.array(shapes.bends.col(index))},
                    {"peak", shapes.peaks[index]}});
  }
  return list;
}

Json writeResult(const Model& model, const StaticOptions& options, const StaticSummary& summary,
                 EventWriter& writer) {
  return {{"loadCase", options.load.name},
          {"maxDisplacement", summary.deformed.peaks[0]},
          {"maxAxialForce", largestAxialForce(model, summary.memberForces)},
          {"maxStress", largestByMember(model, summary.stresses)},
          {"totalLoad", listOf(summary.totalLoad)},
          {"totalReaction", listOf(summary.totalReaction)},
          {"checks", {{"imbalance", summary.imbalance}}},
          {"displacements", writer.array(summary.deformed.nodal)},
          {"bends", writer.array(summary.deformed.bends)},
          {"reactions", writer.array(summary.reactions)},
          {"memberForces", writer.array(summary.memberForces)},
          {"peakMoments", writer.array(summary.peakMoments)},
          {"stresses", writer.array(summary.stresses, EventWriter::Gaps::kAllowed)}};
}

Json writeResult(const Model& /*model*/, const ModalOptions& /*options*/,
                 const ModalSummary& summary, EventWriter& writer) {
  ByDirection cumulative = summary.massRatios;
  for (Index mode = 1; mode < cumulative.rows(); ++mode) {
    cumulative.row(mode) += cumulative.row(mode - 1);
  }
  Json result = {{"periods", listOf(summary.periods)},
                 {"frequencies", listOf(summary.periods.cwiseInverse())},
                 {"participationFactors", rowsOf(summary.participation)},
                 {"effectiveMasses", rowsOf(summary.effectiveMasses)},
                 {"massRatios", rowsOf(summary.massRatios)},
                 {"cumulativeMassRatios", rowsOf(cumulative)},
                 {"strainEnergyRatios", rowsOf(summary.strainEnergyRatios)},
                 {"axialEnergyRatios", listOf(summary.axialEnergyRatios)},
                 {"totalMass", listOf(summary.totalMass)},
                 {"freeMass", listOf(summary.freeMass)},
                 {"checks", checksOf(summary.checks)}};
  if (summary.shapes) {
    result["shapes"] = shapesJson(*summary.shapes, writer);
  }
  return result;
}

Json writeResult(const Model& model, const SpectrumOptions& options, const SpectrumSummary& summary,
                 EventWriter& writer) {
  const double energy = summary.strainEnergies.sum();
  const Vector energyRatios = summary.strainEnergies / (energy > 0 ? energy : 1);
  const auto translations =
      summary.displacements.reshaped(kNodeDofs, model.nodeCount()).topRows<3>();
  return {{"direction", listOf(options.direction)},
          {"damping", options.damping},
          {"combination", options.rule == CombinationRule::kCqc ? "cqc" : "srss"},
          {"missingMass", options.missingMass},
          {"massRatio", summary.massRatios.sum()},
          {"baseShear", listOf(summary.baseShear)},
          {"maxDisplacement", translations.colwise().norm().maxCoeff()},
          {"maxAxialForce", largestAxialForce(model, summary.memberForces)},
          {"maxStress", largestByMember(model, summary.stresses)},
          {"periods", listOf(summary.periods)},
          {"modalAccelerations", listOf(summary.modalAccelerations)},
          {"modalMassRatios", listOf(summary.massRatios)},
          {"modalStrainEnergies", listOf(summary.strainEnergies)},
          {"modalStrainEnergyRatios", listOf(energyRatios)},
          {"curve",
           {{"periods", listOf(summary.curvePeriods)},
            {"accelerations", listOf(summary.curveAccelerations)}}},
          {"checks", checksOf(summary.checks)},
          {"displacements", writer.array(summary.displacements)},
          {"accelerations", writer.array(summary.accelerations)},
          {"memberForces", writer.array(summary.memberForces)},
          {"peakMoments", writer.array(summary.peakMoments)},
          {"stresses", writer.array(summary.stresses, EventWriter::Gaps::kAllowed)}};
}

Json writeResult(const Model& model, const BucklingOptions& options, const BucklingSummary& summary,
                 EventWriter& writer) {
  Json result = {{"loadCase", options.load.name},
                 {"factors", listOf(summary.factors)},
                 {"checks", checksOf(summary.checks)}};
  if (summary.truss) {
    result["trussEulerFactor"] = summary.truss->factor;
    result["trussEulerMember"] = model.members[summary.truss->member].id;
  }
  if (summary.shapes) {
    result["shapes"] = shapesJson(*summary.shapes, writer);
  }
  return result;
}

}  // namespace lamella
