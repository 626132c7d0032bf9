vofcheck_library(vofcheckMeshgen . recipes)
target_link_libraries(vofcheckMeshgen PUBLIC vofcheckCore)
# It sorts tens of millions of faces. The rest of the harness is not optimised.
set_source_files_properties(Tetrahedra.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
