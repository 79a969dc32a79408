#pragma once

#include <cstddef>

namespace lamella {

/// Which of an analysis' independent trials one worker does.
///
/// The analysis goes in rounds. In each, every worker is given the trials so far and adds those of
/// the next round whose number leaves `part` when divided by `parts`. A worker that is alone does
/// all the rounds that remain, and draws the conclusion.
struct Share {
  std::ptrdiff_t part = 0;
  std::ptrdiff_t parts = 1;

  [[nodiscard]] bool isAlone() const { return parts == 1; }
  [[nodiscard]] bool takes(std::ptrdiff_t trial) const { return trial % parts == part; }
};

}  // namespace lamella
