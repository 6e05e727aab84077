#pragma once

#include <QVBoxLayout>
#include <QWidget>

#include "ui/authoring/lesson_draft.h"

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

  DraftFields(LessonDraft& draft, std::function<void(DraftFields&)> build);

  LessonDraft& draft() const { return *draft_; }

  void addLine(const Caption& caption, const Place<std::string>& place);
  void addProse(const Caption& caption, int lines, const Place<std::string>& place);
  /// The items, separated by commas.
  void addList(const Caption& caption, const Place<std::vector<std::string>>& place);
  /// An empty field is no number.
  void addNumber(const Caption& caption, const Place<std::optional<double>>& place);
  void addFlag(const Caption& caption, const Place<bool>& place);
  /// A tick box for each option, which is a key and a name. `place` lists the ticked keys.
  void addTicks(const Caption& caption, const std::vector<std::pair<std::string, QString>>& options,
                const Place<std::vector<std::string>>& place);
  void addButton(const Caption& caption, const LessonDraft::Change& change);
  void addHeading(const QString& text);
  void addNote(const QString& text);
  /// Any other widget, under its label.
  void add(const Caption& caption, QWidget* field);

 private:
  void rebuild();
  /// The present value at a place.
  template <class Value>
  Value read(const Place<Value>& place);
  template <class Value>
  void write(const Place<Value>& place, const Value& value);

  LessonDraft* draft_;
  std::function<void(DraftFields&)> build_;
  QWidget* content_ = nullptr;
  QVBoxLayout* column_ = nullptr;
  /// A copy of the draft, for places to read from while the fields are built.
  Lesson building_;
};

}  // namespace sarah::ui
