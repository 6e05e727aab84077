#pragma once

#include "core/session/results.h"

/// The claims about one step run much the same experiment again and again. These give the results
/// of a fresh session, but load, solve and run nothing twice in one test.
namespace sarah::test {

Results cachedResultsOf(const Experiment& experiment);

/// For each seed from 1, the experiment's plain runs, without its studies. Only the methods that
/// can affect the live value `expression` are run.
std::vector<Results> seededResults(Experiment experiment, std::uint32_t seeds,
                                   const std::string& expression);

}  // namespace sarah::test
