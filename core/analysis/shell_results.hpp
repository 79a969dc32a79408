#pragma once

#include "system/nonlinear_system.hpp"

namespace lamella {

/// A row for each corner of each shell, with the columns of ShellColumn.
using ShellValues = RowMatrix;

ShellValues shellValuesUnder(const System& system, const NodalVector& displacements);
/// Magnitudes, from independent columns of displacements.
ShellValues shellPeaksOf(const System& system, const RowMatrix& displacements);
ShellValues shellValuesOf(const NonlinearSystem& system, const State& state);

struct ShellPeak {
  double value = 0;
  Index shell = 0;
};

/// The membrane force and the moment of largest magnitude, then the greatest and the least stress
/// on a face. They are principal values, except in an envelope, whose components have no signs.
std::array<ShellPeak, 4> shellExtremesOf(const ShellValues& values, bool isEnvelope);

/// How near the elastic stresses on the shells' faces come to what their materials can take.
struct ShellUse {
  /// Tension over ft, in concrete.
  ShellPeak cracking;
  /// Compression over fc, or von Mises' stress over fy.
  ShellPeak yielding;
};
ShellUse shellUseOf(const Model& model, const ShellValues& values);

}  // namespace lamella
