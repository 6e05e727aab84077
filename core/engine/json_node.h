// Forwards a released include path.
#pragma once

#include "core/support/json_node.h"
