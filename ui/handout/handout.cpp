#include "ui/handout/handout.h"

#include <atomic>

#include <future>
#include "core/course/coursework.h"
#include "core/course/live_values.h"
#include "core/experiment/variations.h"
#include "core/support/errors.h"
#include "core/support/parallel.h"
#include "core/support/resources.h"
#include "ui/handout/step_section.h"
#include "ui/handout/web_prose.h"
#include "ui/qt_text.h"
#include "ui/text/markdown.h"

namespace sarah::ui {
namespace {

QString resource(std::string_view path) {
  return qt(embeddedResource(path).value());
}

QByteArray document(const std::string& title, const QString& body) {
  const QString icon = resource("sarahlab.svg").toUtf8().toBase64();
  return (R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">)"
          R"(<meta name="viewport" content="width=device-width, initial-scale=1">)"
          R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; )"
          R"(style-src 'unsafe-inline'; script-src 'unsafe-inline'">)"
          R"(<link rel="icon" href="data:image/svg+xml;base64,)" +
          icon + R"("><title>)" + escapedHtml(title) + "</title>\n<style>" +
          resource("handout/handout.css") + "</style></head>\n<body>" + body +
          "<footer>Made with SARAH Lab. Every curve comes from a real "
          "run.</footer></body></html>\n")
      .toUtf8();
}

QString link(const std::string& page, const QString& html) {
  return R"(<a href=")" + qt(page) + R"(.html">)" + html + "</a>";
}

QString navigation(const std::string& id) {
  if (id.empty()) return {};
  const std::vector<std::string>& ids = lessonIds();
  const auto here = std::ranges::find(ids, id);
  QString html = "<nav>" + link("index", "All lessons");
  if (here != ids.begin())
    html += link(*(here - 1), "← " + escapedHtml(courseLesson(*(here - 1)).title));
  if (here + 1 < ids.end())
    html += link(*(here + 1), escapedHtml(courseLesson(*(here + 1)).title) + " →");
  return html + "</nav>";
}

QString opening(const Lesson& lesson, const QString& goal, WebProse& prose) {
  QString html = "<header><h1>" + escapedHtml(lesson.title) + "</h1>";
  if (!lesson.summary.empty())
    html += R"(<p class="summary">)" + escapedHtml(lesson.summary) + "</p>";
  QStringList links;
  for (const std::string& id : lesson.assumes)
    links << qt(fmt::format("[{}]({}:{})", courseLesson(id).title, kLessonScheme, id));
  const QString assumed =
      links.isEmpty() ? "" : prose.html("It builds on: " + links.join(" · ").toStdString(), false);
  if (!goal.isEmpty() || !assumed.isEmpty())
    html += R"(<div class="box"><h3>In this lesson</h3>)" + goal + assumed + "</div>";
  return html + "</header>\n";
}

/// The terms that the page links to, and those that the lesson introduces.
QString glossary(const Lesson& lesson, const std::set<std::size_t>& used, WebProse& prose) {
  const std::vector<GlossaryTerm> terms = glossaryFor(lesson);
  std::multimap<QString, QString> entries;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const GlossaryEntry& entry = terms[k].entry;
    if (!used.contains(k) && std::ranges::count(lesson.glossary, entry) == 0) continue;
    QStringList symbols;
    for (const std::string& symbol : entry.symbols)
      symbols << prose.formula({ProsePiece::Kind::Inline, symbol});
    const std::string definition =
        withLiveValues(entry.definition, [](std::string_view /*expression*/) { return "?"; });
    entries.emplace(qt(entry.term).toLower(),
                    QString(R"(<div id="term-%1"><dt>)").arg(k) + escapedHtml(entry.term) +
                        (symbols.isEmpty() ? "" : " (" + symbols.join(", ") + ")") + "</dt><dd>" +
                        prose.html(definition, false) + "</dd></div>");
  }
  QString html;
  for (const auto& [term, entry] : entries) html += entry;
  return html.isEmpty()
             ? ""
             : R"(<section id="glossary"><h2>Glossary</h2><dl>)" + html + "</dl></section>\n";
}

/// On threads of their own. Those of parallelFor() would outlive the fonts that Qt keeps for them.
std::vector<StepSection> stepSections(const Lesson& lesson, const HandoutOptions& options,
                                      Monitor& monitor) {
  std::vector<StepSection> sections(lesson.steps.size());
  // Tracing contours reports its own progress, so the steps watch a monitor that only cancels.
  Monitor quiet(&monitor);
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  const auto work = [&] {
    for (std::size_t k = next++; k < sections.size(); k = next++) {
      try {
        sections[k] = stepSection(lesson, k, options, quiet);
      } catch (const InputError& error) {
        next = sections.size();
        refuse("Step {} cannot run: {}", k + 1, error.what());
      }
      monitor.report(static_cast<double>(++done) / static_cast<double>(sections.size()));
    }
  };
  std::vector<std::future<void>> threads(std::min<std::size_t>(threadCount(), sections.size()));
  for (std::future<void>& thread : threads) thread = std::async(std::launch::async, work);
  for (std::future<void>& thread : threads) thread.get();
  return sections;
}

}  // namespace

void checkFitForTheWeb(const Lesson& lesson) {
  if (lesson.solutions == Solutions::Withheld)
    refuse(
        "A web page gives its own verdicts, so it cannot be made of a lesson without its "
        "solutions.");
}

QByteArray lessonPage(const Lesson& lesson, const HandoutOptions& options, Monitor& monitor) {
  checkFitForTheWeb(lesson);
  const std::vector<StepSection> sections = stepSections(lesson, options, monitor);
  // The glossary is in TeX, even beside a lesson that is not.
  WebProse prose({.usesTex = true}, "page", !options.courseId.empty());
  QString body = navigation(options.courseId) + opening(lesson, sections.back().goal, prose) +
                 R"(<main data-key=")" +
                 escapedHtml(options.courseId.empty() ? lessonKey(lesson) : options.courseId) +
                 R"(">)";
  QString outlines;
  std::set<std::size_t> used;
  for (const StepSection& section : sections) {
    body += section.html;
    outlines += section.outlines;
    used.insert(section.usedTerms.begin(), section.usedTerms.end());
  }
  if (const QString& recap = sections.back().recap; !recap.isEmpty())
    body += R"(<section id="recap"><h2>What to remember</h2>)" + recap + "</section>";
  if (!lesson.source.empty())
    body += R"(<p class="aside">Source: )" + escapedHtml(lesson.source) + "</p>";
  body +=
      glossary(lesson, used, prose) + "</main>" + navigation(options.courseId) +
      R"(<p class="memory aside" hidden><span></span> <button type="button">Forget my answers</button></p>)";
  body += R"(<svg class="outlines" aria-hidden="true"><defs>)" + outlines + prose.outlines() +
          "</defs></svg>\n";
  return document(lesson.title, body + "<script>" + resource("handout/memory.js") +
                                    resource("handout/handout.js") + "</script>");
}

Lesson lessonAround(const Experiment& experiment, const std::string& title) {
  LessonStep step{.controls = sweepableControls(experiment), .experiment = experiment};
  if (experiment.studies.front == Panel::Rates) step.controls = {"rates.kappa"};
  return {.title = title.empty() ? "An experiment" : title, .steps = {step}};
}

QByteArray coursePage() {
  const std::string title = "Variance-reduced stochastic optimisation";
  QString body =
      "<header><h1>" + escapedHtml(title) +
      R"(</h1><p class="summary">A course on SGD, SVRG, SAGA, SARAH and their successors. Read, predict, and then watch the runs.</p><p id="go-on" hidden></p></header><main>)";
  int number = 0;
  for (const CoursePart& part : courseParts()) {
    body += "<section><h2>" + escapedHtml(part.title) + R"(</h2><div class="lessons">)";
    for (const std::string& id : part.lessonIds) {
      const Lesson& lesson = courseLesson(id);
      body += link(id, QString("<h3><span>%1</span> ").arg(++number) + escapedHtml(lesson.title) +
                           "</h3><p>" + escapedHtml(lesson.summary) + "</p>");
    }
    body += "</div></section>\n";
  }
  return document(
      title, body + "</main><script>" + resource("handout/memory.js") + "offerToGoOn();</script>");
}

}  // namespace sarah::ui
