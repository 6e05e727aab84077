#pragma once

#include <QFile>
#include <QNetworkAccessManager>
#include <QTemporaryDir>
#include <memory>

#include "core/data/catalogue.h"
#include "ui/model/errand.h"

namespace sarah::ui {

/// Fetches a catalogue data set into the user's cache. The files land there only once all of them
/// are complete and have been read successfully. Destroying it cancels.
class Download : public QObject {
  Q_OBJECT

 public:
  /// It gives up after `patience` without a byte.
  explicit Download(const NamedData& data,
                    std::chrono::milliseconds patience = std::chrono::seconds(30));
  ~Download() override;

 signals:
  /// `total` is not positive while it is unknown.
  void progressed(qint64 received, qint64 total);
  void checking();
  /// With an empty message on success.
  void ended(const QString& problem);

 private:
  void fetchNext();
  void store();
  void fileEnded();
  void checkAndKeep();
  void end(const QString& problem);

  const NamedData* data_;
  std::unique_ptr<QTemporaryDir> folder_;
  QNetworkAccessManager network_;
  QNetworkReply* reply_ = nullptr;
  QFile file_;
  Errand checker_;
  std::size_t next_ = 0;
  /// The server did not say where a file ends, so a cut connection would look like its end.
  bool unbounded_ = false;
};

}  // namespace sarah::ui
