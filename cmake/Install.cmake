# The installation, its CMake package and the .deb. The layout is fixed, because the program finds its parts by it.
include(CMakePackageConfigHelpers)

install(TARGETS vofcheck DESTINATION bin)
install(TARGETS vofcheckGuard vofcheckRedirect DESTINATION ${VOFCHECK_PRIVATE_DIR})
if(TARGET rebuilt)
    install(PROGRAMS ${REBUILT_SOLVERS} DESTINATION ${VOFCHECK_PRIVATE_DIR}/rebuilt OPTIONAL)
endif()
install(DIRECTORY cases reference-data examples DESTINATION share/vofcheck)
install(FILES ${VOFCHECK_DATA_DIR}/build.json DESTINATION share/vofcheck)
install(FILES docs/vofcheck.1 DESTINATION share/man/man1)
install(FILES README.md CHANGELOG.md LICENSE CITATION.cff DESTINATION share/doc/vofcheck)
install(DIRECTORY docs DESTINATION share/doc/vofcheck PATTERN vofcheck.1 EXCLUDE)

if(NOT OPENFOAM_FOUND)
    return()
endif()

install(TARGETS vofcheckFoam vofcheckOperators vofcheckPlugin vofcheckTool DESTINATION ${VOFCHECK_PRIVATE_DIR})
install(TARGETS vofcheckLibrary DESTINATION lib)
install(TARGETS vofcheckCorrection vofcheckForces vofcheckCompat vofcheck_openfoam EXPORT vofcheck
        DESTINATION ${VOFCHECK_PRIVATE_DIR})
install(DIRECTORY solver/compat solver/correction DESTINATION include/vofcheck
        FILES_MATCHING PATTERN *.hpp PATTERN schemes EXCLUDE PATTERN Testing.hpp EXCLUDE)
install(FILES solver/forces/ContactAngles.hpp solver/forces/CurvatureModel.hpp DESTINATION include/vofcheck/forces)
if(OPENFOAM_IS_DEBIAN)
    # Debian ships no headers, and a plug-in cannot be built without them.
    install(DIRECTORY ${OPENFOAM_HEADERS}/ DESTINATION include/vofcheck/openfoam)
endif()
install(EXPORT vofcheck FILE vofcheckConfig.cmake NAMESPACE vofcheck:: DESTINATION lib/cmake/vofcheck)
write_basic_package_version_file(vofcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/vofcheckConfigVersion.cmake DESTINATION lib/cmake/vofcheck)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The vofcheck developers" CACHE STRING "Maintainer of the package")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/Dependencies.cmake)
set(CPACK_VOFCHECK_BUILD ${PROJECT_BINARY_DIR})
set(CPACK_VOFCHECK_PRIVATE_LIBRARIES ${PROJECT_BINARY_DIR}/${VOFCHECK_PRIVATE_DIR} ${OPENFOAM_LIB_DIRS})
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Checks that a fluid at rest stays at rest on non-orthogonal meshes.
This package is built for OpenFOAM ${OPENFOAM_VERSION}.")
if(OPENFOAM_IS_DEBIAN)
    # OpenFOAM keeps no binary interface between its releases.
    string(REGEX REPLACE "-[^-]*$" "" release ${OPENFOAM_PACKAGE_VERSION})
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", openfoam, libopenfoam (>= ${release}), libopenfoam (<< ${release}.0)")
endif()
include(CPack)
