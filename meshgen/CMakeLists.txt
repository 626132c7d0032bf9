add_library(vofcheckMeshgen STATIC Lattice.cpp MeshBuilder.cpp MeshSpec.cpp Tetrahedra.cpp UserMesh.cpp)
target_link_libraries(vofcheckMeshgen PUBLIC vofcheckSupport)
