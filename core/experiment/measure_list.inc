// One line per measure: its name in the enumeration Measure, and the function that describes it.
// Add at the end, so that the released enumerators and CSV columns keep their places.
SARAH_MEASURE(Estimate, estimateMeasure)
SARAH_MEASURE(Objective, objectiveMeasure)
SARAH_MEASURE(Residual, residualMeasure)
SARAH_MEASURE(Gradient, gradientMeasure)
SARAH_MEASURE(Distance, distanceMeasure)
SARAH_MEASURE(EstimatorError, estimatorErrorMeasure)
SARAH_MEASURE(TestError, testErrorMeasure)
SARAH_MEASURE(Step, stepMeasure)
SARAH_MEASURE(InnerLength, innerLengthMeasure)
SARAH_MEASURE(Bias, biasMeasure)
SARAH_MEASURE(Variance, varianceMeasure)
SARAH_MEASURE(MeanSquaredError, meanSquaredErrorMeasure)
