# Run by CPack: adds the packages of the libraries that our programs load. CPack's own search would take minutes,
# because it starts a program for each of OpenFOAM's thousands of headers.
set(work ${CPACK_VOFCHECK_BUILD}/shlibdeps)
file(WRITE ${work}/debian/control "")
file(GLOB programs ${CPACK_VOFCHECK_BUILD}/bin/vofcheck ${CPACK_VOFCHECK_BUILD}/lib/vofcheck/vofcheck*
     ${CPACK_VOFCHECK_BUILD}/lib/*.so ${CPACK_VOFCHECK_BUILD}/lib/vofcheck/*.so)
list(TRANSFORM CPACK_VOFCHECK_PRIVATE_LIBRARIES PREPEND -l)
execute_process(COMMAND dpkg-shlibdeps -O --ignore-missing-info --warnings=0 ${CPACK_VOFCHECK_PRIVATE_LIBRARIES} ${programs}
                WORKING_DIRECTORY ${work} OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE
                ERROR_VARIABLE remarks RESULT_VARIABLE status)
if(NOT status EQUAL 0)
    message(FATAL_ERROR "dpkg-shlibdeps, from the package dpkg-dev, failed: ${status}\n${remarks}")
endif()
string(REPLACE "shlibs:Depends=" "" found "${found}")
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${found}")
