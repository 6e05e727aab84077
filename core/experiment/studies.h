#pragma once

#include <optional>

#include "core/experiment/study_list.h"

namespace sarah {

/// The pages of the window: the runs, and each study that has a figure of its own.
#define SARAH_PANEL(Settings, name, findings, page) page,
enum class Panel : std::uint8_t { Runs, SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_PANEL) };
#undef SARAH_PANEL

#define SARAH_PANEL_KEY(Settings, name, findings, page) #name,
inline const std::vector<std::string> kPanelKeys{"runs",
                                                 SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_PANEL_KEY)};
#undef SARAH_PANEL_KEY

/// The settings of each study in study_list.h, and the page in front. A study with a page is
/// closed while its settings are empty.
struct Studies {
#define SARAH_ALWAYS(Settings, name, findings) Settings name;
#define SARAH_WHILE_OPEN(Settings, name, findings, page) std::optional<Settings> name;
  SARAH_STUDIES(SARAH_ALWAYS, SARAH_WHILE_OPEN)
#undef SARAH_WHILE_OPEN
#undef SARAH_ALWAYS
  Panel front = Panel::Runs;

  bool isOpen(Panel panel) const;
  void close(Panel panel);
  /// Closes the studies of a method that is removed, and renumbers the others.
  void forgetMethod(std::size_t index);
  bool operator==(const Studies&) const = default;
};

struct Experiment;

/// Opens a panel on the method at `method`, with settings that suit it, and brings it to the front.
/// With no method given it picks one, and a panel that is already open keeps its settings.
void openPanel(Experiment& experiment, Panel panel, const Constants& constants,
               std::optional<std::size_t> method = std::nullopt);

}  // namespace sarah
