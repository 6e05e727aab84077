#include "ui/model/document.h"

#include "core/experiment/links.h"
#include "core/files/experiment_file.h"
#include "core/files/input_files.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {

class Document::Edit : public QUndoCommand {
 public:
  Edit(Document& document, const QString& name, Experiment after)
      : QUndoCommand(name),
        document_(&document),
        before_(document.snapshot_),
        after_(std::move(after), before_),
        gesture_(document.gesture_) {}

  void undo() override { apply(before_); }
  void redo() override { apply(after_); }
  int id() const override { return gesture_; }
  bool mergeWith(const QUndoCommand* other) override {
    const auto* later = dynamic_cast<const Edit*>(other);
    if (later == nullptr || later->text() != text()) return false;
    after_ = later->after_;
    return true;
  }

 private:
  void apply(const Snapshot& snapshot) {
    document_->experiment_ = snapshot.restored();
    document_->snapshot_ = snapshot;
    emit document_->changed();
  }

  Document* document_;
  Snapshot before_;
  Snapshot after_;
  int gesture_;
};

Document::Document(Experiment experiment)
    : experiment_(std::move(experiment)), snapshot_(experiment_, {}) {
  history_.setUndoLimit(500);
  connect(&history_, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

void Document::drag(const QString& name, const Change& change) {
  Experiment after = experiment_;
  change(after);
  reconcileLinks(experiment_, after);
  if (after != experiment_) history_.push(new Edit(*this, name, std::move(after)));
}

void Document::edit(const QString& name, const Change& change) {
  endDrag();
  drag(name, change);
  endDrag();
}

void Document::replace(Experiment experiment, const QString& path) {
  emit aboutToBeReplaced();
  experiment_ = std::move(experiment);
  snapshot_ = Snapshot(experiment_, {});
  path_ = path;
  scratch_ = false;
  history_.clear();
  emit changed();
  emit replaced();
  emit fileStateChanged();
}

void Document::setScratch(bool scratch) {
  scratch_ = scratch;
  emit fileStateChanged();
}

void Document::save(const QString& path) {
  checkNoInputIsLost(path.toStdString(), inputFilesOf(experiment_));
  const std::filesystem::path folder = std::filesystem::absolute(toFsPath(path)).parent_path();
  storage().write(path, QByteArray::fromStdString(experimentText(experiment_, folder)));
  path_ = path;
  history_.setClean();
  emit fileStateChanged();
}

}  // namespace sarah::ui
