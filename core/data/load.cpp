#include "core/data/load.h"

#include "core/data/catalogue.h"
#include "core/data/format_detection.h"
#include "core/data/generator.h"
#include "core/data/idx_reader.h"
#include "core/data/libsvm_reader.h"
#include "core/data/preparation.h"
#include "core/data/table_encoder.h"
#include "core/support/resources.h"
#include "core/support/text.h"

namespace sarah {
namespace {

ByteSource openSource(const std::string& source, const SharedText& embedded, Monitor& monitor) {
  if (embedded) return {source, embedded.view(), monitor};
  const NamedData* named = findNamedData(source);
  if (named == nullptr) return {toPath(source), monitor};
  if (const auto bytes = embeddedResource(named->resource)) return {source, *bytes, monitor};
  if (const auto path = locateData(*named)) return {*path, monitor};
  refuse(
      "The data set {0} is not on this computer. Fetch it from the data catalogue or with "
      "\"sarahlab "
      "download {0}\", or put {1} in a folder that SARAHLAB_DATA names.",
      source, fileNameOf(named->addresses[0]));
}

/// Reads a training file, and then perhaps a test file in the same terms.
class SourceReader {
 public:
  SourceReader(const ImportChoices& choices, Monitor& monitor)
      : choices_(choices), monitor_(monitor) {}

  Dataset read(ByteSource source, ImportReport& report, std::vector<std::string>& notes) {
    report.format = detectFormat(source);
    if (report.format == DataFormat::Libsvm && !choices_.delimiter.empty())
      report.format = DataFormat::Table;
    if (format_.value_or(report.format) != report.format) {
      refuse("{}: the test file must have the same format as the training file.", source.name());
    }
    format_ = report.format;
    if (report.format == DataFormat::Table) {
      const Table table = parseTable(source, choices_, report, notes);
      if (!plan_) plan_ = planTable(table, choices_, report, notes, monitor_);
      return encodeTable(table, *plan_, choices_, report, notes, monitor_);
    }
    if (!choices_.label.empty())
      refuse("{}: only a CSV or TSV table has a label column to choose.", source.name());
    if (report.format == DataFormat::Idx) {
      if (!source.isFile()) refuse("{}: IDX data must be a pair of files.", source.name());
      ByteSource partner(idxPartner(toPath(source.name())), monitor_);
      return readIdx(source, partner);
    }
    LibsvmFile file = readLibsvm(source);
    fromZero_ = fromZero_ || file.usesIndexZero;
    return std::move(file.data);
  }

  void finish(PreparedData& data) const {
    if (plan_) data.classNames = classNames(*plan_);
    if (format_ != DataFormat::Libsvm) return;
    if (fromZero_) {
      data.notes.emplace_back("Index 0 occurs, so the feature indices were taken to count from 0.");
      return;
    }
    data.train.features.shiftColumns(-1);
    if (data.test) data.test->features.shiftColumns(-1);
  }

 private:
  const ImportChoices& choices_;
  Monitor& monitor_;
  std::optional<DataFormat> format_;
  std::optional<TablePlan> plan_;
  bool fromZero_ = false;
};

PreparedData readSources(const DataSpec& spec, ImportReport& report, Monitor& monitor) {
  SourceReader reader(spec.import, monitor);
  PreparedData data;
  data.train = reader.read(openSource(spec.source, spec.embedded, monitor), report, data.notes);
  if (!spec.testSource.empty()) {
    ImportReport unused;
    std::vector<std::string> notes;
    data.test = reader.read(openSource(spec.testSource, spec.embeddedTest, monitor), unused, notes);
    for (const std::string& note : notes) data.notes.push_back("Test file: " + note);
  }
  reader.finish(data);
  return data;
}

}  // namespace

PreparedData loadData(const DataSpec& spec, ImportReport& report, Monitor& monitor) {
  PreparedData data;
  if (spec.generator) {
    data.train = generateData(*spec.generator, monitor);
  } else {
    data = readSources(spec, report, monitor);
  }
  prepare(data, spec);
  return data;
}

PreparedData loadData(const DataSpec& spec, Monitor& monitor) {
  ImportReport unused;
  return loadData(spec, unused, monitor);
}

}  // namespace sarah
