#include "core/session/run_request.h"

namespace sarah {

RunRequest runRequest(const Experiment& experiment, const MethodSpec& method) {
  RunRequest request{method,
                     experiment.start,
                     experiment.seed,
                     experiment.passes,
                     extraMeasures(experiment.view.plots),
                     experiment.view.projection};
  if (experiment.studies.inspector) request.measures.add(Measure::MeanSquaredError);
  return request;
}

}  // namespace sarah
