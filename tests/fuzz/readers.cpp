// A libFuzzer target for every parser. Any bytes must load, or be refused with an InputError.

#include <cmath>
#include <cstdlib>

#include "core/course/coursework_file.h"
#include "core/course/lesson_file.h"
#include "core/data/idx_reader.h"
#include "core/data/load.h"
#include "core/data/table.h"
#include "core/data/worksheet.h"
#include "core/files/experiment_file.h"
#include "core/methods/run.h"
#include "core/methods/scripts/script.h"
#include "core/problems/make_problem.h"
#include "core/reports/data_advice.h"
#include "tests/support/packing.h"

namespace {

void readTextData(unsigned choices, std::string_view bytes) {
  sarah::DataSpec spec{.source = "input", .embedded = sarah::SharedText(std::string(bytes))};
  if (choices % 4 == 1)
    spec.import = {.label = "1",
                   .delimiter = sarah::kDelimiterKeys[choices / 4 % sarah::kDelimiterKeys.size()],
                   .header = choices / 16 % 2 == 0};
  if (choices % 16 == 4)
    spec.import = {.headerLine = choices / 16 % 4, .lastLine = choices / 64 % 9};
  if (choices % 16 == 8) spec.import = {.missingCodes = {"0", "1=-999"}, .testRows = "2=1"};
  if (choices % 4 == 2) {
    spec.embedded = sarah::SharedText(std::string(bytes.substr(0, bytes.size() / 2)));
    spec.testSource = "test";
    spec.embeddedTest = sarah::SharedText(std::string(bytes.substr(bytes.size() / 2)));
  }
  sarah::ImportReport report;
  sarah::Monitor monitor;
  const sarah::PreparedData data = choices % 4 == 3 ? sarah::loadData(spec, report, monitor)
                                                    : sarah::loadWithGuesses(spec, report, monitor);
  if (data.train.features.rows() != std::ssize(data.train.labels)) std::abort();
  sarah::dataJson(data, report);
  if (data.train.features.columns() < 10'000) sarah::suggestEveryKind(spec, data, report);
}

/// A zip's checksums would stop nearly every mutation before it reached the XML.
void readSheetXml(std::string_view bytes) {
  sarah::Monitor monitor;
  const sarah::WorkbookTables tables{.strings = {"one", "0,5"},
                                     .dateStyles = {false, true, false},
                                     .durationStyles = {2},
                                     .awaitsCalculation = bytes.size() % 2 == 0};
  const std::string text = sarah::readWorksheet(bytes, tables, "input", monitor).text;
  if (text.size() < 100'000) readTextData(0, text);
}

/// The bytes are the XML of a workbook's parts, with a form feed between them.
void readWorkbookParts(std::string_view bytes) {
  std::vector<std::pair<std::string, std::string>> parts;
  for (const char* path : {"_rels/.rels", "b/_rels/w.xml.rels", "b/w.xml", "b/styles.xml",
                           "b/strings.xml", "b/sheet.xml"}) {
    parts.emplace_back(path, bytes.substr(0, bytes.find('\f')));
    bytes.remove_prefix(std::min(parts.back().second.size() + 1, bytes.size()));
  }
  readTextData(0, sarah::test::zipped(parts));
}

/// Long enough to be streamed.
void readRepeatedRows(std::string_view bytes) {
  std::string text;
  while (text.size() <= sarah::kTableHeadBytes) text += bytes;
  readTextData(0, text);
}

void readIdxPair(std::string_view bytes) {
  sarah::Monitor monitor;
  sarah::ByteSource labels("labels", bytes.substr(0, 12), monitor);
  sarah::ByteSource images("images", bytes.substr(std::min<std::size_t>(12, bytes.size())),
                           monitor);
  sarah::readIdx(images, labels);
}

void readExperimentText(std::string_view bytes) {
  const sarah::JsonNode root = sarah::JsonNode::parse(bytes, "input");
  if (sarah::isCoursework(root)) sarah::courseworkText(sarah::parseCoursework(root));
  if (sarah::isLesson(root)) sarah::lessonText(sarah::parseLesson(root, {}), {});
  sarah::experimentText(sarah::parseExperiment(root, {}), {});
}

void runScript(std::string_view bytes) {
  static const auto problem = sarah::makeProblem(sarah::openingExperiment().problem, nullptr);
  sarah::Run(*problem, sarah::scriptSpec(std::string(bytes)), sarah::Vector::Ones(2), 1)
      .advanceTo(30);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    if (bytes.starts_with('{')) {
      readExperimentText(bytes);
    } else if (bytes.starts_with("--")) {
      runScript(bytes);
    } else if (bytes.starts_with('\0')) {
      readIdxPair(bytes);
    } else if (bytes.starts_with("<sheet")) {
      readSheetXml(bytes);
    } else if (bytes.starts_with("<Rel")) {
      readWorkbookParts(bytes);
    } else if (bytes.starts_with("0.125,")) {
      readRepeatedRows(bytes);
    } else {
      readTextData(static_cast<unsigned>(size), bytes);
    }
  } catch (const sarah::InputError&) {
    return 0;
  }
  return 0;
}
