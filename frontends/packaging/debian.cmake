# `cpack` in the build folder makes one .deb of all that was built.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lcdsim project")
set(CPACK_PACKAGE_DESCRIPTION
    "Replays a logic-analyser capture or a simulation against a model of a parallel
LCD module, shows what is on the glass, and checks the bus against the datasheet.
C programs, AVR firmware and Verilog designs can also drive the model live.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
if(TARGET lcdsim-view)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
endif()
# The -dev packages are only needed to link the static library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "bash-completion, gcc-avr, iverilog, libdeflate-dev, libminizip-dev, libyaml-dev, zlib1g-dev")
include(CPack)
