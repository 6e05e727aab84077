#include "core/data/load.h"

#include "core/data/catalogue.h"
#include "core/data/generator.h"
#include "core/data/libsvm_reader.h"
#include "core/data/preparation.h"
#include "core/support/resources.h"
#include "core/support/text.h"

namespace sarah {
namespace {

LibsvmFile readSource(const std::string& name, Monitor& monitor) {
  const NamedData* named = findNamedData(name);
  ByteSource source =
      named != nullptr ? ByteSource(name, embeddedResource(named->resource).value_or(""), monitor)
                       : ByteSource(toPath(name), monitor);
  return readLibsvm(source);
}

PreparedData readSources(const DataSpec& spec, Monitor& monitor) {
  LibsvmFile train = readSource(spec.source, monitor);
  PreparedData data;
  data.train = std::move(train.data);
  bool fromZero = train.usesIndexZero;
  if (!spec.testSource.empty()) {
    LibsvmFile test = readSource(spec.testSource, monitor);
    fromZero = fromZero || test.usesIndexZero;
    data.test = std::move(test.data);
    if (!fromZero) data.test->features.shiftColumns(-1);
  }
  if (!fromZero) data.train.features.shiftColumns(-1);
  return data;
}

}  // namespace

PreparedData loadData(const DataSpec& spec, Monitor& monitor) {
  PreparedData data;
  if (spec.generator) {
    data.train = generateData(*spec.generator, monitor);
  } else {
    data = readSources(spec, monitor);
  }
  prepare(data, spec);
  return data;
}

}  // namespace sarah
