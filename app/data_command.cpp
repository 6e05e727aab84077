#include <QCoreApplication>

#include "app/commands.h"
#include "app/qt_setup.h"
#include "core/data/load.h"
#include "core/engine/data_advice.h"
#include "core/support/text.h"
#include "ui/data/download.h"

namespace sarah::app {
namespace {

ImportChoices choicesFrom(const DataOptions& options) {
  ImportChoices choices{.label = options.label,
                        .delimiter = options.delimiter,
                        .decimal = options.decimal,
                        .missingLabel = options.missingLabel};
  if (!options.header.empty()) choices.header = options.header == "yes";
  choices.missing = static_cast<MissingFeature>(
      std::ranges::find(kMissingFeatureKeys, options.missing) - kMissingFeatureKeys.begin());
  for (const std::string& setting : options.columns) {
    const std::size_t equals = setting.rfind('=');
    const auto role = std::ranges::find(kColumnRoleKeys, setting.substr(equals + 1));
    if (equals == std::string::npos || role == kColumnRoleKeys.end()) {
      refuse("--column {} is not of the form NAME=ROLE, with the role {}.", inQuotes(setting),
             joined(kColumnRoleKeys));
    }
    choices.columns[setting.substr(0, equals)] =
        static_cast<ColumnRole>(role - kColumnRoleKeys.begin());
  }
  return choices;
}

}  // namespace

void describeData(const DataOptions& options) {
  // A file wins over a data set of the same name.
  const bool shadowed =
      findNamedData(options.file) != nullptr && std::filesystem::exists(toPath(options.file));
  const DataSpec spec{.source = shadowed ? "./" + options.file : options.file,
                      .import = choicesFrom(options)};
  ImportReport report;
  Monitor monitor;
  const PreparedData data = loadData(spec, report, monitor);
  fmt::print("{}", options.json ? dataJson(data, report) : dataText(data, report));
}

void download(const std::string& name) {
  const NamedData* data = findNamedData(name);
  if (data == nullptr || data->addresses.empty()) {
    refuse("{} is not a data set to download. \"sarahlab list data\" lists them.", inQuotes(name));
  }
  if (!locateData(*data)) {
    const auto application = startQt(false);
    fmt::print(stderr, "Downloading {}\n", mirrored(data->addresses[0]));
    const ui::Download transfer(*data);
    QString problem;
    QObject::connect(&transfer, &ui::Download::progressed,
                     [shown = qint64{0}](qint64 received, qint64 total) mutable {
                       const qint64 tenths = total > 0 ? 10 * received / total : 0;
                       if (tenths > std::exchange(shown, tenths))
                         fmt::print(stderr, "{}%\n", 10 * tenths);
                     });
    QObject::connect(&transfer, &ui::Download::ended, [&](const QString& message) {
      problem = message;
      QCoreApplication::exit();
    });
    QCoreApplication::exec();
    if (!problem.isEmpty()) throw std::runtime_error(problem.toStdString());
  }
  fmt::print("{}\n", pathText(locateData(*data).value()));
}

}  // namespace sarah::app
