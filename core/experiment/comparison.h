#pragma once

#include "core/experiment/experiment.h"

/// What a comparison's settings mean, and the edits that belong to it.
namespace sarah {

namespace limits {
inline constexpr Index kComparedData = 24;
inline constexpr Index kComparedSeeds = 1000;
}  // namespace limits

/// The seeds that are reported begin with the experiment's. No tuning seed is among them.
std::vector<std::uint32_t> reportingSeeds(const Experiment& experiment);
std::vector<std::uint32_t> tuningSeeds(const Experiment& experiment);

/// The experiment's target, or 10⁻⁸ if it has none.
double comparisonTarget(const Experiment& experiment);

/// A distinct name for each compared data set.
std::vector<std::string> comparedNames(const Experiment& experiment);

/// The data of the experiment's own problem, and what each compared data set has of its own.
std::vector<DataSpec*> dataSpecsOf(Experiment& experiment);

/// All that "locked" may name.
std::vector<std::string> lockableIds(const std::vector<MethodEntry>& methods);
/// The keys that tuning must leave alone in a method. The comparison need not be open.
std::set<std::string> lockedKeys(const Experiment& experiment, std::size_t method);
void setLocked(Experiment& experiment, std::size_t method, const std::string& key, bool locked);

/// Adds a problem on some data to the comparison, and shows that. If the experiment's own problem
/// is of the same kind, its regularisers apply. Throws InputError if there is no room.
void addComparedData(Experiment& experiment, ProblemSpec problem);
void removeComparedData(Experiment& experiment, std::size_t place);

/// The problem on a built-in or catalogue data set, of the experiment's kind if that uses data.
ProblemSpec problemOnNamedData(const Experiment& experiment, const std::string& name);

/// Makes the compared data set at a place the experiment's own problem. All data sets stay as they
/// are.
void adoptComparedData(Experiment& experiment, std::size_t place);

/// One of the papers' grids, as an experiment among the resources.
struct PaperGrid {
  std::string id;
  std::string paper;
  std::string name;
};

const std::vector<PaperGrid>& paperGrids();

}  // namespace sarah
