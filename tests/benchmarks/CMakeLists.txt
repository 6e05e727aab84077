find_package(benchmark REQUIRED)

add_executable(kernel_benchmarks EXCLUDE_FROM_ALL kernels.cpp)
target_link_libraries(kernel_benchmarks PRIVATE sarah_core benchmark::benchmark_main)

# Our side of compare.py.
add_executable(speed_probe EXCLUDE_FROM_ALL probe.cpp window_probe.cpp)
target_link_libraries(speed_probe PRIVATE sarah_ui)

add_custom_target(benchmarks DEPENDS kernel_benchmarks speed_probe)
