#include "core/experiment/studies.h"

#include "core/experiment/study_setup.h"

namespace sarah {
namespace {

/// The user's latest script if the study can make use of it, else SARAH, else the first.
std::size_t likelyMethod(const Experiment& experiment, Panel panel) {
  for (std::size_t k = experiment.methods.size(); k > 0 && panel != Panel::Theory; --k) {
    const MethodSpec& spec = experiment.methods[k - 1].spec;
    if (spec.script && (panel == Panel::Inspector || numericKeys(spec).size() > 1)) return k - 1;
  }
  const auto found = std::ranges::find(experiment.methods, "sarah",
                                       [](const MethodEntry& entry) { return entry.spec.id; });
  return found == experiment.methods.end()
             ? 0
             : static_cast<std::size_t>(found - experiment.methods.begin());
}

}  // namespace

bool Studies::isOpen(Panel panel) const {
  const StudySetup* study = findStudySetup(panel);
  return study == nullptr ? panel == Panel::Runs : study->isOpen(*this);
}

void Studies::close(Panel panel) {
  if (const StudySetup* study = findStudySetup(panel)) study->close(*this);
  if (front == panel) front = Panel::Runs;
}

void Studies::forgetMethod(std::size_t index) {
  for (const StudySetup& study : allStudySetups()) {
    if (study.method == nullptr || !study.isOpen(*this)) continue;
    std::size_t& place = study.method(*this);
    if (place == index) {
      close(study.panel.value());
    } else if (place > index) {
      --place;
    }
  }
}

void openPanel(Experiment& experiment, Panel panel, const Constants& constants,
               std::optional<std::size_t> method) {
  const StudySetup* study = findStudySetup(panel);
  if (study != nullptr && (method || !study->isOpen(experiment.studies))) {
    if (study->method != nullptr) {
      if (experiment.methods.empty()) addMethod(experiment, {"sarah", {}});
      if (method >= experiment.methods.size()) throw std::out_of_range("There is no such method.");
    }
    study->open(experiment, constants, method.value_or(likelyMethod(experiment, panel)));
  }
  experiment.studies.front = panel;
}

}  // namespace sarah
