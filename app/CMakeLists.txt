find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(sarahlab ${sources})
target_link_libraries(sarahlab PRIVATE sarah_ui CLI11::CLI11)
target_compile_definitions(sarahlab PRIVATE SARAHLAB_VERSION="${PROJECT_VERSION}")
target_compile_options(sarahlab PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O1>)
sarahlab_warnings(sarahlab)
