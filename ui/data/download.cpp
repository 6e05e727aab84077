#include "ui/data/download.h"

#include <QNetworkReply>
#include <QTimer>
#include <ranges>

#include "core/data/limits.h"
#include "core/data/load.h"
#include "core/support/text.h"
#include "ui/qt_text.h"

namespace sarah::ui {

Download::Download(const NamedData& data, std::chrono::milliseconds patience) : data_(&data) {
  network_.setRedirectPolicy(QNetworkRequest::NoLessSafeRedirectPolicy);
  network_.setTransferTimeout(static_cast<int>(patience.count()));
  connect(&checker_, &Errand::failed, this, [this](QString problem) {
    end("what arrived is not the data. " + problem.remove(folder_->path() + "/"));
  });
  // Beside the cache, so that keeping a file is one rename.
  const QDir cache(qt(pathText(dataCacheFolder())));
  cache.mkpath(".");
  folder_ = std::make_unique<QTemporaryDir>(cache.filePath("partial-XXXXXX"));
  QTimer::singleShot(0, this, &Download::fetchNext);
}

Download::~Download() {
  if (reply_ != nullptr) reply_->disconnect(this);
}

void Download::fetchNext() {
  if (!folder_->isValid()) {
    end("the folder " + qt(pathText(dataCacheFolder())) + " cannot be written.");
    return;
  }
  if (next_ == data_->addresses.size()) {
    checkAndKeep();
    return;
  }
  const std::string& address = data_->addresses[next_++];
  const QUrl url(qt(mirrored(address)));
  file_.setFileName(folder_->filePath(qt(fileNameOf(address))));
  if (!url.isValid() || url.host().isEmpty() || !url.scheme().startsWith("http")) {
    end("SARAHLAB_MIRROR is not an address such as https://mirror.example.");
  } else if (!file_.open(QIODevice::WriteOnly)) {
    end(file_.errorString() + ".");
  } else {
    reply_ = network_.get(QNetworkRequest(url));
    connect(reply_, &QNetworkReply::readyRead, this, &Download::store);
    connect(reply_, &QNetworkReply::downloadProgress, this, &Download::progressed);
    connect(reply_, &QNetworkReply::finished, this, &Download::fileEnded);
  }
}

void Download::store() {
  if (file_.write(reply_->readAll()) < 0 || !file_.flush()) {
    end("the file cannot be written: " + file_.errorString() + ".");
  } else if (file_.pos() > limits::kUnpackedBytes) {
    end("the server sends more than the limit on a file's size.");
  }
}

void Download::fileEnded() {
  const int status = reply_->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
  const QString host = reply_->url().host();
  if (status >= 400) {
    end(QString("%1 answered with status %2.").arg(host).arg(status));
  } else if (reply_->error() == QNetworkReply::OperationCanceledError ||
             reply_->error() == QNetworkReply::TimeoutError) {
    end("the connection to " + host + " timed out.");
  } else if (reply_->error() == QNetworkReply::RemoteHostClosedError) {
    end("the connection to " + host + " was cut before the file was complete.");
  } else if (reply_->error() != QNetworkReply::NoError) {
    end(reply_->errorString() + ".");
  } else {
    unbounded_ = unbounded_ || !reply_->hasRawHeader("Content-Length");
    file_.close();
    std::exchange(reply_, nullptr)->deleteLater();
    fetchNext();
  }
}

void Download::checkAndKeep() {
  emit checking();
  const std::filesystem::path folder = toFsPath(folder_->path());
  checker_.start(
      "Checking", [this, folder, data = data_, unbounded = unbounded_](Monitor& monitor) {
        ImportReport report;
        const Index rows =
            loadData({.source = pathText(folder / fileNameOf(data->addresses[0]))}, report, monitor)
                .train.features.rows();
        if (report.format == DataFormat::Table) refuse("It is text of some other kind.");
        if (unbounded && data->rows > 0 && rows != data->rows)
          refuse("It has {} rows, not {}.", rows, data->rows);
        // The first file goes last: it is the one whose presence says that the set is there.
        for (const auto& address : std::views::reverse(data->addresses)) {
          std::filesystem::rename(folder / fileNameOf(address),
                                  dataCacheFolder() / fileNameOf(address));
        }
        return [this] { end({}); };
      });
}

void Download::end(const QString& problem) {
  if (reply_ != nullptr) {
    reply_->disconnect(this);
    reply_->abort();
    std::exchange(reply_, nullptr)->deleteLater();
  }
  file_.close();
  folder_->remove();
  emit ended(problem.isEmpty() ? problem
                               : "Could not download " + qt(data_->name) + ": " + problem);
}

}  // namespace sarah::ui
