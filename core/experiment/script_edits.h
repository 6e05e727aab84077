#pragma once

#include <filesystem>

#include "core/experiment/experiment.h"

namespace sarah {

/// Gives the script at `index` a new text. It keeps the settings that carrySettings() does, and
/// closes a map or a sweep of a parameter that has gone. Throws InputError if the text is too long.
void replaceScript(Experiment& experiment, std::size_t index, std::string source);

/// Sets those of `values` that the method has, and can take.
void adoptSettings(MethodSpec& spec, const Parameters& values);

/// The same with the settings of another text of the script, less those whose default has changed:
/// whoever types a new default expects to see it run.
void carrySettings(const MethodSpec& from, MethodSpec& to);

/// Adds a script that is about to be edited. Three or more paths are overlaid, since they have no
/// room in a row beside the editor. Throws InputError if there are too many methods.
void addScript(Experiment& experiment, MethodSpec script);
/// Where the script at `place` in `before` is to be found in `after`, which is a later state of
/// that list. Its text may have been edited, or other methods may have come and gone. Empty if it
/// has.
std::optional<std::size_t> followScript(const std::vector<MethodEntry>& before, std::size_t place,
                                        const std::vector<MethodEntry>& after);
/// Makes the script at `index` part of the experiment, so that it no longer follows a file.
void embedScript(Experiment& experiment, std::size_t index);
/// Makes every script part of the experiment, so that it needs no file.
void embedScripts(Experiment& experiment);

}  // namespace sarah
