#pragma once

#include "json/read_analysis.hpp"

namespace lamella {

HistoryOptions readHistory(const AnalysisEntry& entry);
DynamicBucklingOptions readDynamicBuckling(const AnalysisEntry& entry);
GrsaOptions readGrsa(const AnalysisEntry& entry);
FormFindingOptions readFormFinding(const AnalysisEntry& entry);

}  // namespace lamella
