#pragma once

#include "core/data/load.h"
#include "tests/support/files.h"

namespace sarah::test {

using Rows = std::vector<std::vector<double>>;

/// Reads bytes as a file named "input" would be.
inline PreparedData readBytes(const std::string& bytes, DataSpec spec = {}) {
  spec.source = "input";
  spec.embedded = SharedText(bytes);
  Monitor monitor;
  return loadData(spec, monitor);
}

inline PreparedData readPair(const std::string& train, const std::string& test,
                             DataSpec spec = {}) {
  spec.testSource = "test";
  spec.embeddedTest = SharedText(test);
  return readBytes(train, spec);
}

/// As a file that is new to the user.
struct Guessed {
  explicit Guessed(DataSpec given) : spec(std::move(given)) {
    Monitor monitor;
    data = loadWithGuesses(spec, report, monitor);
  }
  static Guessed from(const std::string& bytes, const ImportChoices& choices = {}) {
    return Guessed({.source = "input", .import = choices, .embedded = SharedText(bytes)});
  }

  DataSpec spec;
  ImportReport report;
  PreparedData data;
};

inline std::string whyRefused(const std::string& bytes, const ImportChoices& choices = {}) {
  return refusal([&] { readBytes(bytes, {.import = choices}); });
}

/// Each row's features, then its label.
inline Rows rowsOf(const Dataset& data) {
  Rows rows;
  for (Index i = 0; i < data.features.rows(); ++i) {
    std::vector<double>& row = rows.emplace_back(data.features.columns());
    data.features.row(i).addTo(1, row.data());
    row.push_back(data.labels[i]);
  }
  return rows;
}

}  // namespace sarah::test
