add_executable(count-edges count_edges.c)
target_include_directories(count-edges PRIVATE ${PROJECT_SOURCE_DIR}/sim)
target_link_libraries(count-edges PRIVATE lcdsim_core)
