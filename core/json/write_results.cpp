#include "json/write_results.hpp"

namespace lamella {
namespace {

Json rowsOf(const ByDirection& rows) {
  Json list = Json::array();
  for (const auto& row : rows.rowwise()) {
    list.push_back(listOf(row.transpose()));
  }
  return list;
}

}  // namespace

Json listOf(const Vector& values) {
  if (!values.allFinite()) {
    throw Problem({"notFinite"});
  }
  return std::vector(values.begin(), values.end());
}

Json pairsOf(const Vector& values) {
  Json list = Json::array();
  for (Index first = 0; first < values.size(); first += 2) {
    list.push_back(listOf(values.segment(first, 2)));
  }
  return list;
}

Json checksOf(const EigenChecks& checks) {
  return {{"residual", checks.residual}, {"noModeMissed", checks.complete}};
}

Json largestByMember(const Model& model, const Matrix& values) {
  if (values.rows() == 0 || values.hasNaN()) {
    return nullptr;
  }
  Index member = 0;
  Index column = 0;
  values.cwiseAbs().maxCoeff(&member, &column);
  return {{"value", values(member, column)}, {"member", model.members[member].id}};
}

Json largestAxialForce(const Model& model, const MemberForces& forces) {
  return largestByMember(model, forces(Eigen::all, std::array<Index, 2>{kN, kNodeDofs + kN}));
}

Json withShells(Json result, const Model& model, const ShellValues& values, bool isEnvelope,
                EventWriter& writer) {
  if (values.size() == 0) {
    return result;
  }
  result["shells"] = writer.array(values);
  const auto peaks = shellExtremesOf(values, isEnvelope);
  constexpr std::array kNames = {"force", "moment", "greatestStress", "leastStress"};
  for (std::size_t index = 0; index < (isEnvelope ? 3 : 4); ++index) {
    result["shellPeaks"][kNames[index]] = {{"value", peaks[index].value},
                                           {"shell", model.shells[peaks[index].shell].id}};
  }
  return result;
}

Json envelopeJson(const Model& model, const Envelope& envelope, EventWriter& writer) {
  const auto translations =
      envelope.displacements.reshaped(kNodeDofs, model.nodeCount()).topRows<3>();
  const Matrix accelerations =
      envelope.accelerations.reshaped(kNodeDofs, model.nodeCount()).topRows<3>();
  Json result = {{"baseShear", listOf(envelope.baseShear)},
                 {"maxDisplacement", translations.colwise().norm().maxCoeff()},
                 {"maxAccelerations", listOf(accelerations.rowwise().maxCoeff())},
                 {"maxAxialForce", largestAxialForce(model, envelope.memberForces)},
                 {"maxStress", largestByMember(model, envelope.stresses)},
                 {"storeyDrifts", pairsOf(envelope.storeyDrifts)},
                 {"displacements", writer.array(envelope.displacements)},
                 {"accelerations", writer.array(envelope.accelerations)},
                 {"memberForces", writer.array(envelope.memberForces)},
                 {"peakMoments", writer.array(envelope.peakMoments)},
                 {"stresses", writer.array(envelope.stresses, EventWriter::Gaps::kAllowed)}};
  return withShells(std::move(result), model, envelope.shells, true, writer);
}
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
  Json result = {{"loadCase", options.load.name},
                 {"maxDisplacement", summary.deformed.peaks[0]},
                 {"maxThrust", summary.maxThrust()},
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
  return withShells(std::move(result), model, summary.shells, false, writer);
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
  Json result = {{"direction", listOf(options.direction())},
                 {"directions", Json::array()},
                 {"damping", options.damping},
                 {"combination", options.rule == CombinationRule::kCqc ? "cqc" : "srss"},
                 {"missingMass", options.missingMass},
                 {"massRatio", summary.massRatio},
                 {"periods", listOf(summary.periods)},
                 {"modalAccelerations", listOf(summary.modalAccelerations)},
                 {"modalMassRatios", listOf(summary.massRatios)},
                 {"modalStrainEnergies", listOf(summary.strainEnergies)},
                 {"modalStrainEnergyRatios", listOf(energyRatios)},
                 {"curve", {{"periods", summary.curve.x}, {"accelerations", summary.curve.y}}},
                 {"checks", checksOf(summary.checks)}};
  for (const Vector3& direction : options.selection.directions) {
    result["directions"].push_back(jsonOf(direction));
  }
  result.update(envelopeJson(model, summary, writer));
  return result;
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
