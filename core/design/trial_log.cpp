#include "design/trial_log.hpp"

namespace lamella {

void TrialLog::dropUnless(const std::function<bool(const Outcome&)>& fits) {
  const Outcome first = entries_.empty() ? Outcome{} : entries_[0].value_or(Outcome{});
  if (first.size() < 2 || !fits(first)) {
    entries_.clear();
  }
}

auto TrialLog::round(int stage, Index count, double cost,
                     const std::function<Outcome(Index)>& perform) -> std::vector<Outcome> {
  // A search that was made longer or shorter parts from its log here.
  if (next_ < std::ssize(entries_)) {
    const Outcome first = entries_[next_].value_or(Outcome{});
    if (first.empty() || first[0] != stage) {
      entries_.resize(next_);
    }
  }
  entries_.resize(std::max(std::ssize(entries_), next_ + count));

  std::vector<Outcome> outcomes;
  bool wasKnown = true;
  for (Index index = 0; index < count; ++index) {
    std::optional<Outcome>& entry = entries_[next_++];
    work_ += cost;
    if (entry && !entry->empty()) {
      outcomes.emplace_back(entry->begin() + 1, entry->end());
      continue;
    }
    wasKnown = false;
    if (share_.takes(index)) {
      Outcome outcome = outcomes.emplace_back(perform(index));
      outcome.insert(outcome.begin(), stage);
      entry = std::move(outcome);
      progress_.report(std::min(0.99, work_ / expectedWork_));
    }
  }
  if (!wasKnown && !share_.isAlone()) {
    throw RoundOver{};
  }
  return outcomes;
}

}  // namespace lamella
