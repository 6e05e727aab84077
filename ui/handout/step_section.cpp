#include "ui/handout/step_section.h"

#include <QJsonArray>
#include <QRegularExpression>

#include "core/course/coursework.h"
#include "core/course/lesson_prose.h"
#include "core/course/value_names.h"
#include "core/experiment/controls.h"
#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "core/methods/scripts/script.h"
#include "core/support/text.h"
#include "ui/handout/step_runs.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// What all the figures of a page may take, so that with its text it stays under 5 MB.
constexpr qsizetype kFigureBytes = 3'600'000;

QString box(const QString& kind, const QString& heading, const QString& html) {
  return R"(<div class="box )" + kind + R"("><h3 aria-live="polite">)" + heading + "</h3>" + html +
         "</div>";
}

QString folded(const QString& summary, const QString& html) {
  return html.isEmpty() ? "" : "<details><summary>" + summary + "</summary>" + html + "</details>";
}

QString code(const std::string& source) {
  return source.empty() ? "" : "<pre>" + escapedHtml(source) + "</pre>";
}

class SectionWriter {
 public:
  SectionWriter(const Lesson& lesson, const LessonStep& step, const StepRuns& runs, WebProse& prose)
      : usesTex_(lesson.usesTex), step_(&step), runs_(&runs), prose_(&prose) {}

  /// A text with one variant's values.
  QString fixed(const std::string& text, std::size_t variant = 0, bool linksTerms = true) {
    return prose_->html(usesTex_ ? runs_->filled(text, variant) : text, linksTerms);
  }

  QString words() {
    const bool whyFollows = step_->prediction && !step_->prediction->explanation.empty();
    const QString why = folded("Why?", live(step_->why));
    QString html = live(step_->text) + (whyFollows ? "" : why);
    if (step_->prediction) html += prediction(*step_->prediction, "Predict");
    if (step_->sketch) {
      html += box("task", "Sketch",
                  live(step_->sketch->task) +
                      R"(<p class="aside">Sketch it on paper, with the axes of the plot.</p>)"
                      R"(<button type="button" class="sketched">Show the run</button>)");
    }
    html += R"(<div class="after-prediction">)";
    if (step_->sketch) html += live(step_->sketch->explanation);
    if (whyFollows) html += live(step_->prediction->explanation) + why;
    if (!step_->question.empty() || !step_->answer.empty())
      html += box("task", "Try it",
                  live(step_->question) + folded("Show the answer", live(step_->answer)));
    if (step_->calculation) html += calculation(*step_->calculation);
    if (step_->challenge) html += challenge(*step_->challenge);
    if (step_->exercise) html += exercise(*step_->exercise);
    return html + whatNeedsTheApp() + "</div>";
  }

  /// It stands outside the step, and so has only the values of the step's own run.
  QString closingQuestion(const Prediction& asked) {
    isFixed_ = true;
    return R"(<div class="closing awaiting">)" + prediction(asked, "A new case") +
           R"(<div class="after-prediction">)" + live(asked.explanation) + "</div></div>";
  }

  QString figure(const QString& fileName) const {
    Experiment whole = step_->experiment;
    embedScripts(whole);
    const QString file = QByteArray::fromStdString(experimentText(whole, {})).toBase64();
    QString html =
        R"(<figure><p class="curtain">The run appears here once you have made your prediction.</p>)"
        R"(<noscript>The figures need JavaScript.</noscript><div class="legend"></div><div class="plots"></div>)"
        R"(<div class="controls">)";
    if (runs_->plays()) {
      html +=
          R"(<div class="row"><button class="play" type="button">Play</button>)"
          R"(<input class="timeline" type="range" min="0" aria-label="Timeline"><output class="moment" aria-live="off"></output></div>)";
    }
    if (const std::string control = runs_->control(); !control.empty()) {
      html +=
          R"(<label class="row after-prediction"><span>)" +
          escapedHtml(controlName(step_->experiment, control)) +
          R"(</span><input class="control" type="range" min="0"><output class="setting" aria-live="off"></output></label>)";
    }
    // On a phone the challenge's own box is far above its slider.
    if (step_->challenge) html += R"(<p class="verdict after-prediction" aria-hidden="true"></p>)";
    html +=
        R"(</div><div class="notes"></div><div class="side"></div><p class="file"><a download=")" +
        fileName + R"(" href="data:application/json;base64,)" + file +
        R"(">Save this experiment</a> and open it in SARAH Lab, for all of its controls.</p>)";
    return html + "</figure>";
  }

  /// For each variant, the HTML of the texts that live() has numbered.
  QJsonArray liveTexts() {
    QJsonArray all;
    for (std::size_t variant = 0; variant < runs_->variantCount(); ++variant) {
      QJsonArray texts;
      for (const auto& [text, linksTerms] : live_) texts << fixed(text, variant, linksTerms);
      all.append(texts);
    }
    return all;
  }

 private:
  /// Empty if the step asks for nothing that the page lacks.
  QString whatNeedsTheApp() const {
    // A page that is only an experiment asks for nothing.
    if (step_->text.empty()) return {};
    std::vector<std::string> lacking;
    for (const std::string& id : step_->controls) {
      if (id != runs_->control()) lacking.push_back("“" + controlName(step_->experiment, id) + "”");
    }
    QStringList limits;
    if (!lacking.empty()) limits << "has no control for " + escapedHtml(joined(lacking, " or "));
    const QString prose = qt(joined(proseOf(*step_), "\n"));
    const auto asksTo = [&](const char* verbs) {
      return prose.contains(QRegularExpression(verbs, QRegularExpression::CaseInsensitiveOption));
    };
    if (asksTo(R"(\b(drag (?!the timeline)|click |point at ))"))
      limits << "has pictures that cannot be dragged or clicked";
    if (asksTo(R"(\btype (the|\$?\d))")) limits << "takes no typed settings";
    if (limits.isEmpty()) return {};
    return R"(<p class="needs-app">Some of this step needs the app. This page )" +
           limits.join(", and ") + ".</p>";
  }

  /// A text whose values follow the slider.
  QString live(const std::string& text, bool linksTerms = true) {
    if (!usesTex_ || isFixed_ || text.find("@{") == std::string::npos)
      return fixed(text, 0, linksTerms);
    live_.emplace_back(text, linksTerms);
    return QString(R"(<div data-text="%1">)").arg(live_.size() - 1) + fixed(text, 0, linksTerms) +
           "</div>";
  }

  QString prediction(const Prediction& asked, const QString& heading) {
    QString html = live(asked.question);
    for (const PredictionChoice& choice : asked.choices) {
      html +=
          QString(R"(<button type="button" class="choice%1">)").arg(choice.right ? " right" : "") +
          live(choice.text, false) + R"(</button><div class="reply" hidden>)" + live(choice.reply) +
          "</div>";
    }
    return box("task prediction", heading, html);
  }

  QString hints(const std::vector<std::string>& texts) {
    QString html;
    for (std::size_t k = 0; k < texts.size(); ++k)
      html += folded(QString("Hint %1").arg(k + 1), live(texts[k]));
    return html;
  }

  QString calculation(const Calculation& asked) {
    const auto reply = [&](const QString& attributes, const std::string& text) {
      return R"(<div class="number-reply" hidden )" + attributes + ">" + live(text) + "</div>";
    };
    const auto valued = [](std::optional<double> value) {
      return qt(fmt::format(R"(data-value="{}")", value.value_or(kNaN)));
    };
    QString html =
        live(asked.task) +
        qt(fmt::format(R"(<form class="row" data-tolerance="{}">)",
                       asked.tolerance.value_or(Calculation::kUsualTolerance))) +
        R"(<input type="text" aria-label="Your number" placeholder="Your number"><button>Check</button></form>)"
        R"(<div aria-live="polite">)" +
        reply("data-right " + valued(asked.answer), asked.explanation);
    for (const UsualMistake& mistake : asked.mistakes)
      html += reply(valued(mistake.value), mistake.reply);
    html += reply("data-wrong", kWrongNumberReply) + reply("data-unread", kNoNumberReply) +
            "</div>" + hints(asked.hints) +
            folded("Show the answer", qt(fmt::format("<p>{}</p>", asked.answer.value_or(kNaN))));
    return box("task calculation", "Calculation", html);
  }

  QString challenge(const Challenge& asked) {
    QString html = live(asked.task);
    for (const Goal& goal : asked.goals)
      html += R"(<div class="goal"><div>)" + live(goal.text) +
              R"(</div><output aria-live="off"></output></div>)";
    if (!runs_->sliderCanWin())
      html +=
          R"(<p class="needs-app">This challenge needs the app: this page's controls cannot solve it.</p>)";
    html +=
        hints(asked.hints) +
        R"(<button type="button" class="solve">Show a solution</button><p class="solution" hidden>)" +
        escapedHtml(settingsInWords(asked.solution, step_->experiment)) +
        R"(</p><div class="once-solved" hidden>)" + live(asked.explanation) + "</div>";
    return box("task challenge", "Challenge", html);
  }

  QString exercise(const Exercise& asked) {
    const QString skeleton = code(step_->experiment.methods.at(asked.method).spec.script->source);
    return box(
        "task", "Exercise",
        live(asked.task) + skeleton +
            R"(<p class="aside">This page runs no code. Open the lesson in SARAH Lab to edit the script and have it checked.</p>)" +
            hints(asked.hints) +
            folded("Show a solution", code(asked.solution) + live(asked.explanation)));
  }

  bool usesTex_;
  bool isFixed_ = false;
  const LessonStep* step_;
  const StepRuns* runs_;
  WebProse* prose_;
  std::vector<std::pair<std::string, bool>> live_;
};

}  // namespace

StepSection stepSection(const Lesson& lesson, std::size_t index, const HandoutOptions& options,
                        Monitor& monitor) {
  const LessonStep& step = lesson.steps[index];
  const bool isLast = index + 1 == lesson.steps.size();
  std::vector<std::string> texts = proseOf(step);
  if (isLast) {
    const Lesson frame{.goal = lesson.goal, .recap = lesson.recap, .closing = lesson.closing};
    std::ranges::move(proseAroundSteps(frame), std::back_inserter(texts));
  }
  const QString id = QString("step-%1").arg(index + 1);
  WebProse prose(lesson, id, !options.courseId.empty());
  prose.colourMethodsOf(step.experiment);
  const StepRuns runs(step, std::move(texts), options.data, kFigureBytes / std::ssize(lesson.steps),
                      prose, monitor);
  SectionWriter writer(lesson, step, runs, prose);
  StepSection section;
  const QString number = lesson.steps.size() > 1 ? QString("<span>%1</span> ").arg(index + 1) : "";
  section.html = R"(<section class="step)" +
                 QString(step.prediction || step.sketch ? " awaiting" : "") + R"(" data-key=")" +
                 escapedHtml(stepKey(lesson, index)) + R"(" id=")" + id + R"(">)";
  if (!step.title.empty()) section.html += "<h2>" + number + escapedHtml(step.title) + "</h2>";
  if (!step.text.empty() || lesson.steps.size() > 1 || step.prediction || step.challenge ||
      step.exercise || step.calculation || step.sketch || !step.question.empty())
    section.html += R"(<div class="words">)" + writer.words() + "</div>";
  section.html +=
      writer.figure((options.courseId.empty() ? "" : qt(options.courseId) + "-") + id + ".json");
  section.html += R"(<script type="application/octet-stream">)" + runs.packed(writer.liveTexts()) +
                  "</script></section>\n";
  if (isLast) {
    prose.colourMethodsOf({});
    section.goal = writer.fixed(lesson.goal);
    section.recap = writer.fixed(lesson.recap);
    if (lesson.closing) section.recap += writer.closingQuestion(*lesson.closing);
  }
  section.outlines = prose.outlines();
  section.usedTerms = prose.usedTerms();
  return section;
}

}  // namespace sarah::ui
