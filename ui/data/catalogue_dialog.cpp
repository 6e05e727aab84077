#include "ui/data/catalogue_dialog.h"

#include <QDialogButtonBox>

#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

CatalogueDialog::CatalogueDialog(const std::string& selected, QWidget* parent)
    : QDialog(parent), origin_(plainLabel({}, Tone::Muted)), error_(plainLabel({}, Tone::Warning)) {
  setWindowTitle("Data catalogue");
  setAttribute(Qt::WA_DeleteOnClose);
  list_->setHeaderLabels({"Name", "What it is", "Where"});
  list_->setRootIsDecorated(false);
  list_->setAccessibleName("Data sets");
  for (const NamedData& entry : namedData()) {
    const QString here = entry.resource.empty() ? "on this computer" : "built in";
    auto* item =
        new QTreeWidgetItem(list_, {qt(entry.name), qt(entry.description),
                                    missingDownload(entry.name) != nullptr ? "to download" : here});
    if (entry.name == selected || list_->currentItem() == nullptr) list_->setCurrentItem(item);
  }
  for (const int column : {0, 1}) list_->setColumnWidth(column, column == 0 ? 130 : 440);
  error_->setObjectName("error");
  error_->hide();
  use_->setObjectName("use");
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
  buttons->addButton(use_, QDialogButtonBox::AcceptRole);
  QVBoxLayout* layout = columnIn(this, 12, 8);
  for (QWidget* widget :
       std::initializer_list<QWidget*>{list_, origin_, error_, progress_, buttons})
    layout->addWidget(widget);
  resize(750, 520);

  connect(list_, &QTreeWidget::currentItemChanged, this, &CatalogueDialog::refresh);
  connect(buttons, &QDialogButtonBox::accepted, this, &CatalogueDialog::useSelected);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(this, &QDialog::rejected, this, [this] { download_.reset(); });
  refresh();
}

const NamedData& CatalogueDialog::selected() const {
  return namedData()[std::max(0, list_->indexOfTopLevelItem(list_->currentItem()))];
}

void CatalogueDialog::refresh() {
  const NamedData& entry = selected();
  const bool missing = missingDownload(entry.name) != nullptr;
  use_->setText(missing ? "Download and use" : "Use");
  use_->setEnabled(!download_);
  list_->setEnabled(!download_);
  progress_->setVisible(download_ != nullptr);
  const auto path = locateData(entry);
  if (missing) {
    origin_->setText("From " + qt(mirrored(entry.addresses[0])));
  } else {
    origin_->setText(path ? "In " + qt(pathText(*path)) : "Part of SARAH Lab");
  }
}

void CatalogueDialog::useSelected() {
  if (missingDownload(selected().name) == nullptr) {
    accept();
    emit chosen(selected().name);
    return;
  }
  error_->hide();
  progress_->setRange(0, 0);
  download_ = std::make_unique<Download>(selected());
  connect(download_.get(), &Download::progressed, this, [this](qint64 received, qint64 total) {
    progress_->setMaximum(total > 0 ? 100 : 0);
    if (total > 0) progress_->setValue(static_cast<int>(100 * received / total));
  });
  connect(download_.get(), &Download::checking, this, [this] {
    progress_->setRange(0, 0);
    origin_->setText("Checking the file…");
  });
  // Queued, since the download is deleted in answer.
  connect(download_.get(), &Download::ended, this, &CatalogueDialog::downloadEnded,
          Qt::QueuedConnection);
  refresh();
}

void CatalogueDialog::downloadEnded(const QString& problem) {
  if (!download_) return;
  download_.reset();
  setNote(*error_, problem);
  refresh();
  if (problem.isEmpty()) useSelected();
}

}  // namespace sarah::ui
