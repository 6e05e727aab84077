#include "ui/lessons/glossary_dialog.h"

#include <QDialogButtonBox>
#include <numeric>

#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/text/markdown.h"

namespace sarah::ui {
namespace {

Lesson withTex(Lesson lesson) {
  lesson.usesTex = true;
  return lesson;
}

bool matches(const GlossaryEntry& entry, const QString& typed) {
  return qt(entry.symbols).contains(typed) ||
         qt(entry.term + " " + joined(entry.forms)).contains(typed, Qt::CaseInsensitive);
}

}  // namespace

GlossaryDialog::GlossaryDialog(Laboratory& lab, Lesson lesson, const LessonStep* step,
                               QWidget* parent)
    : QDialog(parent),
      context_(new ProseContext(lab, withTex(std::move(lesson)), 1.12, this)),
      definition_(new LessonText(*context_, "")) {
  setWindowTitle("Glossary");
  setAttribute(Qt::WA_DeleteOnClose);
  if (step != nullptr) {
    for (const PhraseMatch& match : findTerms(step->text, context_->terms()))
      used_.push_back(match.phrase);
  }
  search_->setObjectName("glossary-search");
  search_->setPlaceholderText("Search for a term or a symbol");
  search_->setAccessibleName("Search");
  list_->setObjectName("glossary-terms");
  list_->setAccessibleName("Terms");
  list_->setFixedWidth(240);
  definition_->setObjectName("glossary-definition");
  auto* right = new QWidget;
  QVBoxLayout* column = columnIn(right, 6);
  column->addWidget(definition_);
  column->addStretch(1);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  QVBoxLayout* layout = columnIn(this, 10, 8);
  layout->addWidget(search_);
  layout->addLayout(rowOf({list_, scrollable(right)}));
  layout->addWidget(buttons);
  resize(700, 440);

  connect(search_, &QLineEdit::textChanged, this, &GlossaryDialog::listTerms);
  connect(list_, &QListWidget::currentRowChanged, this, &GlossaryDialog::showTerm);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(context_, &ProseContext::lessonWanted, this, [this](const std::string& id) {
    accept();
    emit lessonWanted(id);
  });
  listTerms();
}

void GlossaryDialog::listTerms() {
  const std::vector<GlossaryTerm>& terms = context_->terms();
  const auto isUsed = [&](std::size_t k) { return std::ranges::count(used_, k) > 0; };
  std::vector<std::size_t> order(terms.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t k) {
    return std::pair(!isUsed(k), lowerCase(terms[k].entry.term));
  });
  list_->clear();
  for (const std::size_t k : order) {
    const GlossaryEntry& entry = terms[k].entry;
    if (!matches(entry, search_->text().trimmed())) continue;
    auto* item = new QListWidgetItem(qt(entry.term + "   " + joined(entry.symbols, " ")), list_);
    item->setData(Qt::UserRole, static_cast<uint>(k));
    QFont font = list_->font();
    font.setWeight(isUsed(k) ? QFont::DemiBold : QFont::Normal);
    item->setFont(font);
  }
  list_->setCurrentRow(0);
  showTerm();
}

void GlossaryDialog::showTerm() {
  if (list_->currentItem() == nullptr) return definition_->setProse("No term matches that.");
  const GlossaryTerm& term = context_->terms()[list_->currentItem()->data(Qt::UserRole).toUInt()];
  std::string text = definitionText(term.entry);
  if (!term.lessonId.empty()) {
    text += fmt::format("\n\nIt is introduced in [{}]({}:{}).", courseLesson(term.lessonId).title,
                        kLessonScheme, term.lessonId);
  }
  definition_->setProse(text);
}

}  // namespace sarah::ui
