#include "ui/studies/tries_dialog.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

#include "core/session/comparison_findings.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {

TriesDialog::TriesDialog(Subject subject, std::size_t first, const Theme& theme, QWidget* parent)
    : QDialog(parent), subject_(std::move(subject)), shown_(first) {
  setObjectName("tries");
  setWindowTitle("What was tried");
  setAttribute(Qt::WA_DeleteOnClose);
  auto* method = new QComboBox;
  method->setObjectName("tried-method");
  describe(*method, "Method", "Whose tries are shown");
  for (const TriedMethod& tried : subject_.methods) method->addItem(tried.name.simplified());
  method->setCurrentIndex(static_cast<int>(first));
  QLabel* place = plainLabel(subject_.place);
  emphasise(*place);
  QLabel* summed = plainLabel(summary(), Tone::Muted);
  summed->setObjectName("summary");
  auto* view = new FigureView([this](const Theme& look, std::optional<double> /*position*/) {
    return triesFigure(subject_.methods[shown_], subject_.constants, subject_.baseline, look);
  });
  view->setTheme(theme);
  view->setEditsTexts(false);

  QHBoxLayout* heading = rowOf({method, place});
  heading->setStretchFactor(place, 1);
  QVBoxLayout* column = columnIn(this, 14, 10);
  column->addLayout(heading);
  column->addWidget(summed);
  column->addWidget(view, 1);
  column->addWidget(buttons_);
  resize(QSize(860, 520).boundedTo(parent->window()->size()));
  connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(method, &QComboBox::currentIndexChanged, this, [this, summed, view](int index) {
    shown_ = index;
    summed->setText(summary());
    view->resetZoom();
    view->redraw();
  });
}

void TriesDialog::offer(const QString& text, const std::function<void()>& action) {
  QPushButton* button = buttons_->addButton(text, QDialogButtonBox::AcceptRole);
  button->setObjectName("offer");
  button->setDefault(true);
  connect(button, &QPushButton::clicked, this, [this, action] {
    accept();
    action();
  });
}

QString TriesDialog::summary() const {
  const TuningRecord& record = subject_.methods[shown_].record;
  if (record.tries.empty()) return "It runs with the settings on its card.";
  return qt(fmt::format(
      "Of {} tries, the winner has {}. A try is judged by where it ends, {}. If several reach the "
      "precision floor, the quickest wins. Point at a mark to see its settings.",
      record.tries.size(), tunedSettingsText(record.best, subject_.constants),
      subject_.seeds == 1 ? "with one seed"
                          : fmt::format("in the median of {} seeds", subject_.seeds)));
}

}  // namespace sarah::ui
