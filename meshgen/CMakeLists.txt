vofcheck_library(vofcheckMeshgen . recipes)
target_link_libraries(vofcheckMeshgen PUBLIC vofcheckCore)
