pkg_check_modules(LCDSIM_DEPS REQUIRED IMPORTED_TARGET yaml-0.1 zlib libdeflate)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c ${PROJECT_SOURCE_DIR}/models/*.c)

add_library(lcdsim_objects OBJECT ${sources})
target_include_directories(lcdsim_objects PUBLIC include . ${PROJECT_SOURCE_DIR}/models)
target_compile_definitions(lcdsim_objects PRIVATE LCDSIM_VERSION_TEXT="${PROJECT_VERSION}")
target_link_libraries(lcdsim_objects PUBLIC PkgConfig::LCDSIM_DEPS Threads::Threads m)

# The archive that the programs and the unit tests link. It gives its users the public headers alone.
add_library(lcdsim_core STATIC $<TARGET_OBJECTS:lcdsim_objects>)
target_include_directories(lcdsim_core PUBLIC include)
target_link_libraries(lcdsim_core PRIVATE PkgConfig::LCDSIM_DEPS Threads::Threads PUBLIC m)
