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
