# The libraries as users link them, and everything that is installed.
include(libraries.cmake)
if(LCDSIM_INSTALL)
  include(install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(debian.cmake)
  endif()
endif()
