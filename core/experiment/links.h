#pragma once

#include "core/experiment/experiment.h"

/// A numerical parameter can be linked across methods, so that an edit of one is an edit of all.
namespace sarah {

/// Whether the method has that parameter as a number, and so does another.
bool canLink(const Experiment& experiment, std::size_t method, const std::string& key);
/// The places of the methods whose parameter `key` moves with this one's, itself included.
std::vector<std::size_t> linkedMethods(const Experiment& experiment, std::size_t method,
                                       const std::string& key);

/// Gives them all the value. Throws InputError, and changes nothing, if one of them refuses it.
void setLinked(Experiment& experiment, std::size_t method, const std::string& key,
               const Quantity& value, const Constants& constants);
/// The method joins the key's link and takes its value. If there is none yet, all methods that
/// have the parameter are linked, and take this one's value. Throws as setLinked() does.
void linkParameter(Experiment& experiment, std::size_t method, const std::string& key,
                   const Constants& constants);
void unlinkParameter(Experiment& experiment, std::size_t method, const std::string& key);

/// Ends the link of each parameter that `after` sets differently, as tuning may. The two must have
/// the same methods.
void unlinkChanged(const Experiment& before, Experiment& after);

/// Makes the links true again after an edit that knew nothing of them. Where it has given one
/// method a new value, the others follow. Where it has set them apart, or has left only one,
/// the link ends.
void reconcileLinks(const Experiment& before, Experiment& after);

/// What the window opens with: openingExperiment() with its steps linked, TeX in its labels, and no
/// axes on its paths.
Experiment linkedOpeningExperiment();

}  // namespace sarah
