file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(sarah_ui STATIC ${sources})
set_target_properties(sarah_ui PROPERTIES AUTOMOC ON)
target_link_libraries(sarah_ui PUBLIC sarah_core Qt6::Widgets Qt6::Network PRIVATE Qt6::Charts Qt6::Svg)
target_precompile_headers(sarah_ui PRIVATE
  <QApplication> <QCheckBox> <QComboBox> <QDialog> <QGraphicsView> <QLabel> <QLineEdit>
  <QMainWindow> <QMenu> <QPainter> <QPushButton> <QSlider> <QTimer> <QToolButton> <QVBoxLayout>
  <condition_variable> <filesystem> <fmt/core.h> <thread>)
# Widget code spends its time inside Qt, and optimising it further only slows the build.
target_compile_options(sarah_ui PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O1>)
set_source_files_properties(plot/terrain.cpp plot/terrain_image.cpp PROPERTIES
  COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O3> SKIP_PRECOMPILE_HEADERS ON)
sarahlab_warnings(sarah_ui)

# Formulas are set in Latin Modern Math. It is compiled in, so it need not be installed to run.
find_path(HARFBUZZ_INCLUDE_DIR hb-ot.h PATH_SUFFIXES harfbuzz REQUIRED)
find_library(HARFBUZZ_LIBRARY harfbuzz REQUIRED)
find_file(MATH_FONT latinmodern-math.otf REQUIRED PATH_SUFFIXES
  share/texmf/fonts/opentype/public/lm-math share/texmf-dist/fonts/opentype/public/lm-math)
set_source_files_properties(${MATH_FONT} PROPERTIES QT_RESOURCE_ALIAS latinmodern-math.otf)
qt_add_resources(sarah_ui math_font PREFIX /fonts FILES ${MATH_FONT})
target_include_directories(sarah_ui SYSTEM PRIVATE ${HARFBUZZ_INCLUDE_DIR})
target_link_libraries(sarah_ui PRIVATE ${HARFBUZZ_LIBRARY})
