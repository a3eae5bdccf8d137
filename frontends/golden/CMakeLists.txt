pkg_check_modules(GOLDEN_DEPS REQUIRED IMPORTED_TARGET libpng)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(lcdsim_golden STATIC ${sources})
target_link_libraries(lcdsim_golden PUBLIC lcdsim_common lcdsim_render PkgConfig::GOLDEN_DEPS PRIVATE Threads::Threads)
