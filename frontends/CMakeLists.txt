include_directories(.)

foreach(part render common golden cli viewer avr vpi)
  add_subdirectory(${part})
endforeach()
