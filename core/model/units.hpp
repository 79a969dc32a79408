#pragma once

#include <string>

namespace lamella {

inline constexpr double kStandardGravity = 9.80665;

/// The document's units. Time is in seconds and mass in force·s²/length, so only code spectra and
/// gravity ever need converting.
struct Units {
  std::string length = "m";
  std::string force = "kN";

  /// Metres in one unit of length.
  [[nodiscard]] double metres() const;
  /// N/mm² in one unit of stress.
  [[nodiscard]] double megapascals() const;
};

}  // namespace lamella
