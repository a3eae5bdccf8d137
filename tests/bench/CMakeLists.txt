add_executable(count-edges count_edges.c)
target_include_directories(count-edges PRIVATE ${PROJECT_SOURCE_DIR}/sim)
target_link_libraries(count-edges PRIVATE lcdsim_core)

add_executable(make-trace make_trace.c traffic.c)
target_link_libraries(make-trace PRIVATE lcdsim_core)

add_executable(time-engine time_engine.c traffic.c)
target_link_libraries(time-engine PRIVATE lcdsim_core)

add_executable(measure measure.c)
