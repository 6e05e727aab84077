#include "ui/data/download.h"

#include <QNetworkReply>
#include <QTimer>

#include <QDir>
#include <QFileInfo>
#include "core/data/format_detection.h"
#include "core/data/idx_reader.h"
#include "core/data/libsvm_reader.h"
#include "core/data/limits.h"
#include "core/support/text.h"
#include "ui/qt_text.h"
#include "ui/safe_file.h"

namespace sarah::ui {

namespace {

Index rowsIn(const NamedData& data, const std::vector<std::string>& files, Monitor& monitor) {
  ByteSource first(fileNameOf(data.addresses[0]), files[0], monitor);
  if (files.size() == 2) {
    ByteSource second(fileNameOf(data.addresses[1]), files[1], monitor);
    return readIdx(first, second).features.rows();
  }
  if (isZip(first) || detectFormat(first) != DataFormat::Libsvm)
    refuse("It is a file of some other kind.");
  return readLibsvm(first).data.features.rows();
}

void keep(const NamedData& data, const std::vector<std::string>& files) {
  // The first file goes last: it is the one whose presence says that the set is there.
  for (Index k = std::ssize(files) - 1; k >= 0; --k) {
    writeSafely(qt(pathText(dataCacheFolder() / fileNameOf(data.addresses[k]))),
                QByteArray::fromRawData(files[k].data(), std::ssize(files[k])));
  }
}

}  // namespace

Download::Download(const NamedData& data, std::chrono::milliseconds patience) : data_(&data) {
  network_.setRedirectPolicy(QNetworkRequest::NoLessSafeRedirectPolicy);
  network_.setTransferTimeout(static_cast<int>(patience.count()));
  connect(&checker_, &Errand::failed, this, &Download::end);
  QDir(qt(pathText(dataCacheFolder()))).mkpath(".");
  QTimer::singleShot(0, this, &Download::fetchNext);
}

Download::~Download() {
  if (reply_ != nullptr) reply_->disconnect(this);
}

void Download::fetchNext() {
  if (!QFileInfo(qt(pathText(dataCacheFolder()))).isWritable()) {
    end("the folder " + qt(pathText(dataCacheFolder())) + " cannot be written.");
    return;
  }
  if (files_->size() == data_->addresses.size()) {
    checkAndKeep();
    return;
  }
  const std::string& address = data_->addresses[files_->size()];
  files_->emplace_back();
  const QUrl url(qt(mirrored(address)));
  if (!url.isValid() || url.host().isEmpty() || !url.scheme().startsWith("http")) {
    end("SARAHLAB_MIRROR is not an address such as https://mirror.example.");
  } else {
    reply_ = network_.get(QNetworkRequest(url));
    connect(reply_, &QNetworkReply::readyRead, this, &Download::store);
    connect(reply_, &QNetworkReply::downloadProgress, this, &Download::progressed);
    connect(reply_, &QNetworkReply::finished, this, &Download::fileEnded);
  }
}

void Download::store() {
  const QByteArray bytes = reply_->readAll();
  files_->back().append(bytes.constData(), bytes.size());
  if (std::ssize(files_->back()) > limits::kWholeFileBytes) {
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
  } else if (status != 200) {
    end(QString("%1 answered with status %2, and not with the whole file.").arg(host).arg(status));
  } else {
    std::exchange(reply_, nullptr)->deleteLater();
    fetchNext();
  }
}

void Download::checkAndKeep() {
  emit checking();
  checker_.start("Checking", [this, data = data_, files = files_](Monitor& monitor) {
    try {
      if (const Index rows = rowsIn(*data, *files, monitor); rows != data->rows)
        refuse("It has {} rows, not {}.", rows, data->rows);
    } catch (const InputError& fault) {
      refuse("what arrived is not the data. {}", fault.what());
    }
    monitor.check();
    keep(*data, *files);
    return [this] { end({}); };
  });
}

void Download::end(const QString& problem) {
  if (reply_ != nullptr) {
    reply_->disconnect(this);
    reply_->abort();
    std::exchange(reply_, nullptr)->deleteLater();
  }
  emit ended(problem.isEmpty() ? problem
                               : "Could not download " + qt(data_->name) + ": " + problem);
}

}  // namespace sarah::ui
