#include "analysis/shell_results.hpp"

namespace lamella {
namespace {

template <typename Function>
ShellValues gatheredByShell(const System& system, Function&& valuesOf) {
  ShellValues values(kShellPoints * system.model().shellCount(), kStrains);
  for (Index index = 0; index < system.model().shellCount(); ++index) {
    Vector::Map(&values(kShellPoints * index, 0), kShellPoints * kStrains) =
        valuesOf(system.shells()[index]);
  }
  return values;
}

}  // namespace

ShellValues shellValuesUnder(const System& system, const NodalVector& displacements) {
  return gatheredByShell(system, [&](const ShellElement& shell) -> Vector {
    return shell.reportMatrix() * Vector(displacements(shell.slots()));
  });
}

ShellValues shellPeaksOf(const System& system, const RowMatrix& displacements) {
  return gatheredByShell(system, [&](const ShellElement& shell) -> Vector {
    const Matrix own = displacements(shell.slots(), Eigen::all);
    return Matrix(shell.reportMatrix() * own).rowwise().norm();
  });
}

ShellValues shellValuesOf(const NonlinearSystem& system, const State& state) {
  ShellValues values(kShellPoints * std::ssize(state.shells), kShellColumns);
  for (Index index = 0; index < std::ssize(state.shells); ++index) {
    values.middleRows(kShellPoints * index, kShellPoints) =
        system.shells()[index].report(state.shells[index]);
  }
  return values;
}

std::array<ShellPeak, 4> shellExtremesOf(const ShellValues& values, bool isEnvelope) {
  std::array<ShellPeak, 4> peaks = {{{}, {}, {-kInfinity}, {kInfinity}}};
  for (Index row = 0; row < values.rows(); ++row) {
    for (const Index part : {0, 1, 2, 3}) {
      const Vector3 components =
          values.row(row).segment<3>(part < 2 ? 3 * part : kFaceStresses + 3 * (part - 2));
      const Eigen::Vector2d both = isEnvelope
                                       ? Eigen::Vector2d::Constant(components.maxCoeff()).eval()
                                       : principalStresses(components);
      for (const double value : both) {
        const ShellPeak here{value, row / kShellPoints};
        if (part < 2) {
          peaks[part] = std::abs(value) > std::abs(peaks[part].value) ? here : peaks[part];
        } else {
          peaks[2] = value > peaks[2].value ? here : peaks[2];
          peaks[3] = value < peaks[3].value ? here : peaks[3];
        }
      }
    }
  }
  return peaks;
}

ShellUse shellUseOf(const Model& model, const ShellValues& values) {
  ShellUse use;
  for (Index row = 0; row < values.rows(); ++row) {
    const Index shell = row / kShellPoints;
    const Material& material = model.materials[model.shells[shell].material];
    const auto note = [&](ShellPeak& worst, double ratio) {
      worst = ratio > worst.value ? ShellPeak{ratio, shell} : worst;
    };
    for (const Index face : {0, 3}) {
      const Eigen::Vector2d stress =
          principalStresses(values.row(row).segment<3>(kFaceStresses + face));
      if (material.concrete) {
        note(use.cracking, stress[0] / material.concrete->tensileStrength);
        note(use.yielding, -stress[1] / material.concrete->strength);
      } else if (material.yieldStress) {
        note(use.yielding, std::sqrt(stress.squaredNorm() - stress.prod()) / *material.yieldStress);
      }
    }
  }
  return use;
}

}  // namespace lamella
