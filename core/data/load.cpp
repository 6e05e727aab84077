#include "core/data/load.h"

#include "core/data/catalogue.h"
#include "core/data/generator.h"
#include "core/data/preparation.h"
#include "core/data/source_reader.h"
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

PreparedData readSources(const DataSpec& spec, SourceReader& reader, ImportReport& report,
                         Monitor& monitor) {
  PreparedData data;
  data.train = reader.read(openSource(spec.source, spec.embedded, monitor), report, data.notes);
  if (!spec.testSource.empty()) {
    ImportReport unused;
    std::vector<std::string> notes;
    data.test = reader.read(openSource(spec.testSource, spec.embeddedTest, monitor), unused, notes);
    for (const std::string& note : notes) data.notes.push_back("Test file: " + note);
  }
  reader.finish(data);
  if (!spec.import.testRows.empty()) splitAsMarked(data, spec, report.testRows);
  return data;
}

PreparedData load(const DataSpec& spec, SourceReader& reader, ImportReport& report,
                  Monitor& monitor) {
  PreparedData data;
  if (spec.generator) {
    data.train = generateData(*spec.generator, monitor);
  } else {
    data = readSources(spec, reader, report, monitor);
  }
  prepare(data, spec);
  return data;
}

}  // namespace

PreparedData loadData(const DataSpec& spec, ImportReport& report, Monitor& monitor) {
  SourceReader reader(spec.import, false, monitor);
  return load(spec, reader, report, monitor);
}

PreparedData loadWithGuesses(DataSpec& spec, ImportReport& report, Monitor& monitor) {
  SourceReader reader(spec.import, true, monitor);
  PreparedData data = load(spec, reader, report, monitor);
  spec.import = reader.choices();
  return data;
}

PreparedData loadData(const DataSpec& spec, Monitor& monitor) {
  ImportReport unused;
  return loadData(spec, unused, monitor);
}

}  // namespace sarah
