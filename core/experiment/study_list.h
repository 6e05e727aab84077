#pragma once

#include "core/experiment/study_settings.h"

/// The list of studies. A line names the type of a study's settings, their member in Studies, and
/// the member of Results that holds its Settings::Findings. A study with a page also names its
/// enumerator in Panel. The study `name` is described by nameSetup() in core/experiment, by
/// nameWork() in core/session, and its page by namePageFigure() and namePageControls() in ui. Add
/// at the end, so that the released enumerators keep their values.
#define SARAH_STUDIES(WITHOUT_PAGE, WITH_PAGE)                 \
  WITHOUT_PAGE(SeedStudy, seeds, seeds)                        \
  WITH_PAGE(InspectorStudy, inspector, inspections, Inspector) \
  WITH_PAGE(TheoryStudy, theory, theory, Theory)               \
  WITH_PAGE(RatesStudy, rates, rates, Rates)                   \
  WITH_PAGE(MapStudy, map, map, Map)                           \
  WITH_PAGE(SweepStudy, sweep, sweep, Sweep)                   \
  WITH_PAGE(MechanismStudy, mechanism, mechanism, Mechanism)   \
  WITH_PAGE(ComparisonStudy, comparison, comparison, Comparison)

/// For a use of the list that passes over one kind of line.
#define SARAH_SKIP_STUDY(...)
