find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(LibArchive REQUIRED)
find_package(hwy REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_library(test_settings INTERFACE)
target_compile_definitions(test_settings INTERFACE SARAHLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_settings INTERFACE sarah_core GTest::gmock)
# The tests' time is spent in the libraries under test.
if(NOT MSVC)
  target_compile_options(test_settings INTERFACE -O0)
endif()

file(GLOB sources CONFIGURE_DEPENDS core/*.cpp claims/*.cpp claims/remarks/*.cpp
  released/*.cpp support/*.cpp)
add_executable(core_tests ${sources})
target_link_libraries(core_tests PRIVATE test_settings GTest::gtest_main rapidcheck
  LibArchive::LibArchive hwy::hwy)
target_include_directories(core_tests SYSTEM PRIVATE ${LUA_INCLUDE_DIR})
sarahlab_precompile(core_tests <Eigen/Core> <gmock/gmock.h> <filesystem> <random>
  support/problems.h)
sarahlab_unit(core_tests core)
sarahlab_unit(core_tests claims claims/remarks support released)
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
  PROPERTIES LABELS core TIMEOUT 600)

file(GLOB sources CONFIGURE_DEPENDS ui/*.cpp app/*.cpp support/files.cpp)
add_executable(ui_tests ${sources})
add_dependencies(ui_tests sarahlab)
target_compile_definitions(ui_tests PRIVATE SARAHLAB_PROGRAM="$<TARGET_FILE:sarahlab>")
target_link_libraries(ui_tests PRIVATE test_settings sarah_ui Qt6::Test Qt6::Svg)
sarahlab_precompile(ui_tests <QtWidgets> <QTest> <gmock/gmock.h> ui/window_fixture.h)
sarahlab_unit(ui_tests ui app)
gtest_discover_tests(ui_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ui TIMEOUT 600)

if(LINUX)
  add_subdirectory(benchmarks)
endif()

# Built only with Clang and the fuzz preset; elsewhere it is here for the lint checks.
add_executable(fuzz_readers EXCLUDE_FROM_ALL fuzz/readers.cpp support/packing.cpp)
target_link_libraries(fuzz_readers PRIVATE sarah_core LibArchive::LibArchive)
target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
