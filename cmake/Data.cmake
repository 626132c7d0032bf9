# Gives the build tree its share/vofcheck: links to the data, and build.json, which says what this build is.
set(VOFCHECK_DATA_DIR ${PROJECT_BINARY_DIR}/share/vofcheck)
file(MAKE_DIRECTORY ${VOFCHECK_DATA_DIR})
foreach(folder cases reference-data)
    file(RELATIVE_PATH source ${VOFCHECK_DATA_DIR} ${PROJECT_SOURCE_DIR}/${folder})
    file(CREATE_LINK ${source} ${VOFCHECK_DATA_DIR}/${folder} SYMBOLIC)
endforeach()

# A scheme or a force model is named after its file, so adding one changes no list.
function(names_in result folder)
    file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/solver/${folder}/*.cpp)
    list(FILTER files EXCLUDE REGEX "Test[.]cpp$")
    foreach(file IN LISTS files)
        string(REGEX MATCH "([^/])([^/]*)[.]cpp$" name ${file})
        string(TOLOWER ${CMAKE_MATCH_1} initial)
        list(APPEND names ${initial}${CMAKE_MATCH_2})
    endforeach()
    list(JOIN names " " names)
    set(${result} ${names} PARENT_SCOPE)
endfunction()
names_in(schemes correction/schemes)
names_in(curvature forces/curvature)
names_in(gravity forces/gravity)

# A shape or a flow gives the keys of a case in a comment of its source, as JSON.
foreach(family shapes flows)
    file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/solver/measure/${family}/*.cpp)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
    foreach(file IN LISTS files)
        file(STRINGS ${file} lines REGEX "^// In a case: ")
        list(APPEND ${family} ${lines})
    endforeach()
    list(TRANSFORM ${family} REPLACE "^// In a case: " "")
    list(JOIN ${family} ", " ${family})
endforeach()
list(JOIN OPENFOAM_ADVECTIONS " " advections)
list(JOIN OPENFOAM_BIN_DIRS ":" bin_dirs)
list(JOIN OPENFOAM_LIB_DIRS ":" lib_dirs)
file(WRITE ${PROJECT_BINARY_DIR}/build.json.in "{
  \"version\": \"${PROJECT_VERSION}\",
  \"commit\": \"@commit@\",
  \"compiler\": \"${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}\",
  \"build_type\": \"${CMAKE_BUILD_TYPE}\",
  \"openfoam\": \"${OPENFOAM_VERSION}\",
  \"line\": \"${OPENFOAM_LINE}\",
  \"advections\": \"${advections}\",
  \"schemes\": \"${schemes}\",
  \"curvature\": \"${curvature}\",
  \"gravity\": \"${gravity}\",
  \"shapes\": {${shapes}},
  \"flows\": {${flows}},
  \"project_dir\": \"${OPENFOAM_PROJECT_DIR}\",
  \"pinned\": ${OPENFOAM_IS_PINNED},
  \"lib_dir\": \"${OPENFOAM_LIB_DIR}\",
  \"bin_dirs\": \"${bin_dirs}\",
  \"lib_dirs\": \"${lib_dirs}\"
}
")
add_custom_target(vofcheckStamp ALL VERBATIM WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${PROJECT_BINARY_DIR}/build.json.in -DOUTPUT=${VOFCHECK_DATA_DIR}/build.json
            -P cmake/Stamp.cmake)
add_dependencies(vofcheck vofcheckStamp vofcheckGuard vofcheckRedirect)
