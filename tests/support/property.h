#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <sstream>

namespace sarah::test {

/// Checks a RapidCheck property with a fixed seed, so that a failure repeats.
template <class Property>
void checkProperty(int cases, Property property) {
  rc::detail::TestParams parameters;
  parameters.seed = 20170301;
  parameters.maxSuccess = cases;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << report.str();
}

/// From low to high inclusive, over the whole range from the first case on.
template <class Number>
rc::Gen<Number> anyIn(Number low, Number high) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange<Number>(low, high + 1));
}

}  // namespace sarah::test
