# What is installed beside the command and the library, and the Debian package of it all.
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE)
install(FILES README.md CONTRIBUTING.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES tools/package/arete.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME arete)

# The manual page is made from --help, so that each flag is described once.
find_program(ARETE_HELP2MAN help2man)
if(ARETE_HELP2MAN)
  add_custom_command(
    OUTPUT arete.1
    COMMAND ${ARETE_HELP2MAN} --no-info --version-string=${PROJECT_VERSION} --output=arete.1
            --include=${PROJECT_SOURCE_DIR}/tools/package/manual.txt $<TARGET_FILE:arete>
    DEPENDS arete tools/package/manual.txt)
  add_custom_target(arete_manual ALL DEPENDS arete.1)
  install(FILES ${PROJECT_BINARY_DIR}/arete.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Arete authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only scripts, and programs that link the library, need these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3, libfmt-dev, libtbb-dev")
include(CPack)
