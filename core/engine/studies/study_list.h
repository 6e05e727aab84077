// Forwards a released include path.
#pragma once

#include "core/engine/studies/inspector.h"
#include "core/engine/studies/map.h"
#include "core/engine/studies/rates.h"
#include "core/engine/studies/seeds.h"
#include "core/engine/studies/sweep.h"
#include "core/engine/studies/theory.h"
#include "core/experiment/study_list.h"
