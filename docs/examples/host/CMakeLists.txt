cmake_minimum_required(VERSION 3.21)
project(lcd_driver LANGUAGES C)

# Use an installed lcdsim, or with -DLCDSIM_REPOSITORY=URL fetch and build one.
if(LCDSIM_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(lcdsim GIT_REPOSITORY ${LCDSIM_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(lcdsim)
else()
  find_package(lcdsim 1.0 REQUIRED)
endif()

add_executable(test_lcd test_lcd.c lcd.c)
target_link_libraries(test_lcd PRIVATE lcdsim::lcdsim)

enable_testing()
add_test(NAME lcd COMMAND test_lcd)
