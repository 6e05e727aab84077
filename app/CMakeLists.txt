find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(sarahlab ${sources})
target_link_libraries(sarahlab PRIVATE sarah_ui CLI11::CLI11)
target_compile_definitions(sarahlab PRIVATE SARAHLAB_VERSION="${PROJECT_VERSION}")
sarahlab_precompile(sarahlab <QGuiApplication> ../core/course/lesson.h ../core/session/session.h)
sarahlab_unit(sarahlab .)
sarahlab_optimise(sarahlab g)
set_target_properties(sarahlab PROPERTIES
  WIN32_EXECUTABLE ON
  MACOSX_BUNDLE ON
  MACOSX_BUNDLE_INFO_PLIST ${PROJECT_SOURCE_DIR}/resources/macos/Info.plist.in
  MACOSX_BUNDLE_SHORT_VERSION_STRING ${PROJECT_VERSION})
if(MSVC)
  target_sources(sarahlab PRIVATE ../resources/windows/sarahlab.manifest)
elseif(WIN32)
  enable_language(RC)
  target_sources(sarahlab PRIVATE ../resources/windows/sarahlab.rc)
endif()
sarahlab_warnings(sarahlab)
