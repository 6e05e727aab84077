#include "ui/scripts/script_panel.h"

#include <QFileInfo>
#include <QScopedValueRollback>
#include <QSplitter>

#include "core/experiment/script_edits.h"
#include "core/files/input_files.h"
#include "core/methods/scripts/habits.h"
#include "core/methods/scripts/script.h"
#include "ui/controls/method_menu.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {

ScriptPanel::ScriptPanel(const Workbench& bench)
    : bench_(bench),
      editor_(new CodeEditor),
      status_(plainLabel()),
      notes_(new ScriptNotes(bench.lab)) {
  editor_->setObjectName("script.editor");
  editor_->setAccessibleName("Script");
  status_->setObjectName("script.status");
  status_->setAlignment(Qt::AlignTop);
  status_->setMargin(6);
  status_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  // Room for most messages, so that the editor holds still as they come and go.
  status_->setMinimumHeight(2 * fontMetrics().lineSpacing() + 14);
  auto* top = new QWidget;
  QVBoxLayout* column = columnIn(top, 0, 0);
  column->addWidget(editor_, 1);
  column->addWidget(status_);
  auto* splitter = new QSplitter(Qt::Vertical);
  splitter->addWidget(top);
  splitter->addWidget(notes_);
  splitter->setCollapsible(0, false);
  splitter->setSizes({440, 180});
  QVBoxLayout* layout = columnIn(this, 0, 0);
  layout->addWidget(splitter, 1);
  layout->addWidget(makeButtons());
  setMinimumWidth(300);

  pause_.setSingleShot(true);
  pause_.setInterval(1000);
  connect(&pause_, &QTimer::timeout, &bench.lab.document(), &Document::endDrag);
  connect(editor_, &CodeEditor::textChanged, this, &ScriptPanel::applyText);
  connect(notes_, &ScriptNotes::nameChosen, editor_, [this](const QString& usage) {
    editor_->insertPlainText(usage);
    editor_->setFocus();
  });
  const auto useTheme = [this] {
    const QScopedValueRollback guard(syncing_, true);
    editor_->setTheme(bench_.lab.theme());
    notes_->setTheme(bench_.lab.theme());
  };
  connect(&bench.lab, &Laboratory::themeChanged, this, useTheme);
  connect(&bench.lab, &Laboratory::changed, this, &ScriptPanel::refresh);
  connect(&bench.lab, &Laboratory::frameDue, this, &ScriptPanel::showState);
  useTheme();
}

QWidget* ScriptPanel::makeButtons() {
  auto* check = new QPushButton("Check against…");
  describe(*check, "Check against",
           "Compare the script's iterates with those of a method, as you type");
  addMethodActions(attachMenu(*check), "script.check-", [this](const std::string& id) {
    if (index_) open(*index_, id);
  });
  auto* save = new QPushButton("Save as a file…");
  save->setObjectName("script.save");
  describe(*save, "Save as a file",
           "Write the script to a file, and reload it whenever another editor saves that");
  connect(save, &QPushButton::clicked, this, &ScriptPanel::saveAs);
  auto* buttons = new QWidget;
  QHBoxLayout* row = rowOf({check, save});
  row->setContentsMargins(6, 4, 6, 4);
  row->addStretch(1);
  buttons->setLayout(row);
  return buttons;
}

void ScriptPanel::open(std::size_t index, const std::string& checkAgainst) {
  if (index_ != index) {
    release();
    index_ = index;
    shown_ = entry().spec.script;
    methodCount_ = bench_.lab.experiment().methods.size();
    const QScopedValueRollback guard(syncing_, true);
    editor_->setPlainText(qt(shown_->source));
  }
  if (!checkAgainst.empty()) notes_->checkAgainst(checkAgainst);
  refresh();
  showState();
  editor_->setFocus();
}

void ScriptPanel::release() {
  index_.reset();
  dropped_.clear();
  tooLong_ = false;
  notes_->checkAgainst({});
}

void ScriptPanel::applyText() {
  if (syncing_ || !index_) return;
  const QScopedValueRollback guard(syncing_, true);
  const std::string text = editor_->source();
  tooLong_ = std::ssize(text) > limits::kScriptBytes;
  if (tooLong_ || text == shown_->source) return showState();
  const MethodSpec before = entry().spec;
  bench_.lab.document().drag("Edit the script", [&, index = *index_](Experiment& experiment) {
    embedScript(experiment, index);
    replaceScript(experiment, index, text);
    MethodSpec& spec = experiment.methods[index].spec;
    for (const auto& [key, value] : before.parameters)
      dropped_[key] = {before.id, {{key, value}}, before.script};
    for (const auto& [key, earlier] : dropped_) carrySettings(earlier, spec);
    std::erase_if(dropped_,
                  [&](const auto& setting) { return spec.parameters.contains(setting.first); });
    shown_ = spec.script;
  });
  pause_.start();
}

void ScriptPanel::findScript() {
  const std::vector<MethodEntry>& methods = bench_.lab.experiment().methods;
  const std::size_t index = index_.value();
  const bool resized = std::exchange(methodCount_, methods.size()) != methods.size();
  if (index < methods.size() && methods[index].spec.script &&
      (!resized || methods[index].spec.script == shown_))
    return;
  // Another method has come or gone, so this one may have moved.
  const auto moved = std::ranges::find(methods, shown_,
                                       [](const MethodEntry& entry) { return entry.spec.script; });
  index_ = moved - methods.begin();
  if (moved == methods.end()) release();
}

void ScriptPanel::refresh() {
  if (!index_) return;
  findScript();
  if (!index_) {
    emit scriptGone();
    return;
  }
  emit nameChanged(qt(legendNames(bench_.lab.experiment())[*index_]).simplified());
  const MethodSpec& spec = entry().spec;
  if (std::exchange(shown_, spec.script)->source != spec.script->source) {
    const QScopedValueRollback guard(syncing_, true);
    editor_->replaceSource(spec.script->source);
    tooLong_ = false;
  }
  notes_->follow(*index_);
}

void ScriptPanel::showState() {
  if (!index_) return;
  const Results& results = bench_.lab.results();
  const Outcome& outcome = results.traces[*index_].outcome;
  const bool inspected = results.experiment.studies.front == Panel::Inspector &&
                         *index_ < results.inspections.size() && results.inspections[*index_];
  const ScriptFinding* found = bench_.lab.finding();
  const Diagnosis diagnosis =
      found != nullptr && found->script.method == *index_ ? found->parting.diagnosis : Diagnosis();
  editor_->markLines(outcome.faultLine > 0 ? outcome.faultLine : diagnosis.line,
                     inspected ? results.inspections[*index_]->lines : std::vector<int>());
  if (outcome.status != RunStatus::Running) notes_->showOutput(qt(outcome.output).trimmed());

  const QString file = QFileInfo(qt(entry().scriptFile)).fileName();
  QString remark = qt(lua::likelySlip(shown_->source));
  if (remark.isEmpty() && !file.isEmpty()) remark = "It follows " + file + " until you type here.";
  if (tooLong_) {
    showStatus(QString("A script may have up to %1 bytes. This text is neither run nor saved.")
                   .arg(limits::kScriptBytes),
               true);
  } else if (outcome.faultLine > 0) {
    showStatus(qt(outcome.trouble).replace(0, QStringView(u"fails at l").size(), "L"), true);
  } else if (!diagnosis.text.empty()) {
    showStatus(qt(diagnosis.text), true);
  } else if (!outcome.trouble.empty()) {
    showStatus("It " + qt(outcome.trouble) + (outcome.trouble.ends_with('.') ? " " : ". ") + remark,
               true);
  } else if (outcome.status == RunStatus::Running) {
    showStatus(results.stopped ? "Stopped." : "Running…", false);
  } else {
    const bool early = static_cast<double>(outcome.calls) <
                       results.experiment.passes * static_cast<double>(results.constants.n);
    showStatus(
        QString(
            early ? "It returned after %1 updates and %2 oracle calls, before the budget was spent."
                  : "It ran: %1 updates, %2 oracle calls.")
                .arg(outcome.updates)
                .arg(outcome.calls) +
            (remark.isEmpty() ? "" : "\n" + remark),
        false);
  }
}

void ScriptPanel::showStatus(const QString& text, bool isFault) {
  setTone(*status_, isFault ? Tone::Warning : Tone::Muted);
  status_->setText(text);
}

void ScriptPanel::saveAs() {
  if (!index_) return;
  storage().askWhereToSave(*this, "Save the script",
                           entry().scriptFile.empty() ? "method.lua" : qt(entry().scriptFile),
                           [this](const QString& path) { saveTo(path); });
}

void ScriptPanel::saveTo(const QString& path) {
  if (!index_) return;
  try {
    std::vector<std::string> others = bench_.lab.openFiles();
    std::erase(others, entry().scriptFile);
    checkNoInputIsLost(path.toStdString(), others);
    storage().write(path, QByteArray::fromStdString(shown_->source));
  } catch (const std::runtime_error& error) {
    bench_.banner.tell(error.what());
    return;
  }
  bench_.lab.document().edit(
      "Follow the script's file", [&, index = *index_](Experiment& experiment) {
        experiment.methods[index].scriptFile = QFileInfo(path).absoluteFilePath().toStdString();
      });
}

}  // namespace sarah::ui
