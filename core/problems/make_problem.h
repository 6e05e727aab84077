#pragma once

#include <memory>

#include "core/data/dataset.h"
#include "core/problems/problem_spec.h"
#include "core/support/monitor.h"

namespace sarah {

class Problem;

/// `data` is what spec.data describes, or null for a kind that uses none. Throws InputError for a
/// combination that makes no sense.
std::shared_ptr<const Problem> makeProblem(const ProblemSpec& spec,
                                           const std::shared_ptr<const PreparedData>& data);
/// The same, for a job. It takes a pass over the data, which `monitor` can cancel.
std::shared_ptr<const Problem> makeProblem(const ProblemSpec& spec,
                                           const std::shared_ptr<const PreparedData>& data,
                                           const Monitor& monitor);

/// What the file calls the classes that count as +1, or those that count as −1. The data must suit
/// a problem of two classes.
std::vector<std::string> signedClassNames(const ProblemSpec& spec, const PreparedData& data,
                                          bool positive);

}  // namespace sarah
