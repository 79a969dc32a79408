#include "model/units.hpp"

#include <map>

namespace lamella {

double Units::metres() const {
  static const std::map<std::string, double> kMetres = {
      {"mm", 0.001}, {"cm", 0.01}, {"m", 1}, {"in", 0.0254}, {"ft", 0.3048}};
  return kMetres.at(length);
}

double Units::megapascals() const {
  constexpr double kPound = 0.45359237 * kStandardGravity;
  static const std::map<std::string, double> kNewtons = {{"N", 1},
                                                         {"kN", 1e3},
                                                         {"MN", 1e6},
                                                         {"kgf", kStandardGravity},
                                                         {"tf", 1e3 * kStandardGravity},
                                                         {"lbf", kPound},
                                                         {"kip", 1e3 * kPound}};
  return 1e-6 * kNewtons.at(force) / (metres() * metres());
}

}  // namespace lamella
