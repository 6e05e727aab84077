#pragma once

#include <QNetworkAccessManager>
#include <memory>

#include "core/data/catalogue.h"
#include "ui/model/errand.h"

namespace sarah::ui {

/// Fetches a catalogue data set into the user's cache. Its files stay in memory until all of them
/// have been read successfully and have the catalogue's row count. So however it is interrupted, it
/// leaves nothing behind. Destroying it cancels.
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
  QNetworkAccessManager network_;
  QNetworkReply* reply_ = nullptr;
  /// The bytes of each file so far.
  std::shared_ptr<std::vector<std::string>> files_ = std::make_shared<std::vector<std::string>>();
  Errand checker_{this};
};

}  // namespace sarah::ui
