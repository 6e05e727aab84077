#include <QCoreApplication>

#include "app/commands.h"
#include "app/console.h"
#include "app/input.h"
#include "app/qt_setup.h"
#include "core/data/load.h"
#include "core/reports/data_advice.h"
#include "core/support/text.h"
#include "ui/data/download.h"

namespace sarah::app {

void describeData(const DataOptions& options) {
  DataSpec spec = dataSpecOf(options.file, options.import);
  ImportReport report;
  Monitor monitor;
  PreparedData data = loadWithGuesses(spec, report, monitor);
  noteOfferedFlags(report, data.notes);
  fmt::print("{}", options.json ? dataJson(data, report) : dataText(data, report));
}

void download(const std::string& name) {
  const NamedData* data = findNamedData(name);
  if (data == nullptr || data->addresses.empty()) {
    refuse("{} is not a data set to download. \"sarahlab list data\" lists them.", inQuotes(name));
  }
  if (!locateData(*data)) {
    const auto application = startQtWithoutDisplay();
    tell("Downloading {}", mirrored(data->addresses[0]));
    const ui::Download transfer(*data);
    QString problem;
    QObject::connect(&transfer, &ui::Download::progressed,
                     [shown = qint64{0}](qint64 received, qint64 total) mutable {
                       const qint64 tenths = total > 0 ? 10 * received / total : 0;
                       if (tenths > std::exchange(shown, tenths)) tell("{}%", 10 * tenths);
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
