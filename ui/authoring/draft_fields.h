#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QVBoxLayout>
#include <QWidget>

#include "ui/authoring/lesson_draft.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// A column of fields, each bound to a part of the draft. It is built by `build`, and built again
/// whenever the draft is reloaded, so `build` may add fields for what the step has just now.
class DraftFields : public QWidget {
  Q_OBJECT

 public:
  template <class Value>
  using Place = std::function<Value&(Lesson&, LessonStep&)>;
  /// A field's object name, after "editor-", its label, and what to write there.
  struct Caption {
    QString id;
    QString label;
    QString help = {};
  };

  DraftFields(LessonDraft& draft, const Laboratory& lab, std::function<void(DraftFields&)> build);

  LessonDraft& draft() const { return *draft_; }
  const Laboratory& lab() const { return *lab_; }

  void addLine(const Caption& caption, const Place<std::string>& place);
  /// Markdown, with a menu of what can be inserted.
  QPlainTextEdit* addProse(const Caption& caption, int lines, const Place<std::string>& place);
  /// Text that is taken as it is.
  QPlainTextEdit* addText(const Caption& caption, int lines, const Place<std::string>& place);
  /// The items, separated by commas.
  void addList(const Caption& caption, const Place<std::vector<std::string>>& place);
  /// An empty field is no number.
  void addNumber(const Caption& caption, const Place<std::optional<double>>& place);
  /// The same, for the caller to place.
  QLineEdit* makeNumber(const Caption& caption, const Place<std::optional<double>>& place);
  void addFlag(const Caption& caption, const Place<bool>& place);
  /// Those of the options that `place` lists, each a key and a name, and a menu of the others.
  void addChosen(const Caption& caption,
                 const std::vector<std::pair<std::string, QString>>& options, Index most,
                 const Place<std::vector<std::string>>& place);
  /// A drop-down list, for a choice within the step.
  void addMenu(const Caption& caption, const QStringList& names, Index current,
               const std::function<void(LessonStep&, std::size_t)>& choose);
  void addButton(const Caption& caption, const LessonDraft::Change& change);
  QHBoxLayout* addHeading(const QString& text);
  /// With a button that removes what stands under it.
  void addHeading(const QString& text, const Caption& removal, const LessonDraft::Change& remove);
  QLabel* addNote(const QString& text);
  void addRow(QLayout* row) { column_->addLayout(row); }
  /// Gives a field its id, and its words for tooltips and screen readers.
  static void name(QWidget& field, const Caption& caption);
  /// Any other widget, under its label.
  void add(const Caption& caption, QWidget* field);

 private:
  void rebuild();
  QPlainTextEdit* makeText(const Caption& caption, int lines, const Place<std::string>& place);
  /// The present value at a place.
  template <class Value>
  Value read(const Place<Value>& place);
  template <class Value>
  void write(const Place<Value>& place, const Value& value);

  LessonDraft* draft_;
  const Laboratory* lab_;
  std::function<void(DraftFields&)> build_;
  QWidget* content_ = nullptr;
  QVBoxLayout* column_ = nullptr;
  /// A copy of the draft, for places to read from while the fields are built.
  Lesson building_;
};

}  // namespace sarah::ui
