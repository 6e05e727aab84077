#include "ui/scripts/script_notes.h"

#include "core/methods/registry.h"
#include "core/methods/scripts/names.h"
#include "core/reports/script_check.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/scripts/code_editor.h"

namespace sarah::ui {
namespace {

constexpr int kOutputTab = 1;
constexpr int kCheckTab = 2;

QPlainTextEdit* makePane(const QString& id, const QString& name, const QString& placeholder) {
  auto* pane = new QPlainTextEdit;
  pane->setObjectName(id);
  pane->setAccessibleName(name);
  pane->setReadOnly(true);
  pane->setFrameShape(QFrame::NoFrame);
  pane->setPlaceholderText(placeholder);
  return pane;
}

QString namesHtml(const Theme& theme) {
  QString rows;
  for (std::size_t k = 0; k < scriptNames().size(); ++k) {
    const ScriptName& name = scriptNames()[k];
    rows += QString(
                "<tr><td style='white-space: pre; padding-right: 8px'><a href='%1' "
                "style='text-decoration: none; "
                "color: %2'>%3</a></td><td>%4</td></tr>")
                .arg(QString::number(k), theme.link().name(), qt(name.usage).toHtmlEscaped(),
                     qt(name.meaning).toHtmlEscaped());
  }
  return "<table cellspacing='0' cellpadding='2'>" + rows + "</table>";
}

}  // namespace

ScriptNotes::ScriptNotes(Laboratory& lab)
    : lab_(&lab),
      names_(new QTextBrowser),
      output_(makePane("script.output", "Output", "What print(…) writes appears here.")),
      verdict_(makePane("script.verdict", "Check", "Checking…")) {
  setDocumentMode(true);
  names_->setObjectName("script.names");
  names_->setFrameShape(QFrame::NoFrame);
  names_->setOpenLinks(false);
  describe(*names_, "Names", "What a script can use. Click one to insert it");
  addTab(names_, "Names");
  addTab(output_, "Output");
  addTab(verdict_, "Check");
  setTabVisible(kCheckTab, false);
  connect(names_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
    emit nameChosen(qt(scriptNames().at(link.path().toUInt()).usage).remove("…"));
  });
  connect(&check_, &Errand::failed, this, [this](const QString& message) {
    verdict_->setPlainText("The script cannot be checked: " + message);
  });
}

void ScriptNotes::setTheme(const Theme& theme) {
  names_->setHtml(namesHtml(theme));
  for (QPlainTextEdit* pane : {output_, verdict_}) useCodeFont(*pane, theme);
}

void ScriptNotes::showOutput(const QString& printed) {
  if (printed == output_->toPlainText()) return;
  // The first print shows itself; after that the user's choice of tab stands.
  if (!printed.isEmpty() && !output_->property("used").toBool()) {
    output_->setProperty("used", true);
    setCurrentIndex(kOutputTab);
  }
  output_->setPlainText(printed);
}

void ScriptNotes::checkAgainst(const std::string& id) {
  if (!std::exchange(against_, id).empty()) lab_->setFinding(std::nullopt);
  checked_.reset();
  check_.cancel();
  setTabVisible(kCheckTab, !id.empty());
  if (id.empty()) return;
  setTabText(kCheckTab, "Check against " + qt(methodInfo(id).name));
  setCurrentIndex(kCheckTab);
}

void ScriptNotes::follow(std::size_t index) {
  const CheckedScript script(lab_->experiment(), index);
  if (against_.empty() || std::exchange(checked_, script) == script) return;
  verdict_->clear();
  check_.start("Checking",
               [this, script, scene = lab_->experiment(), against = against_](Monitor& monitor) {
                 return [this, script, check = checkScript(script.spec, against, scene, monitor)] {
                   verdict_->setPlainText(qt(checkText(check)).trimmed());
                   if (check.parting)
                     lab_->setFinding({{script, methodInfo(check.against).name, *check.parting}});
                 };
               });
}

}  // namespace sarah::ui
