#include "measure/Shape.hpp"

namespace vofcheck {

using namespace Foam;

vector Shape::resolvedAxes(const dictionary& dict, const polyMesh& mesh) {
    const Vector<label>& directions = mesh.geometricD();
    const vector resolved(directions.x() > 0 ? 1 : 0, directions.y() > 0 ? 1 : 0, directions.z() > 0 ? 1 : 0);
    return dict.lookupOrDefault<vector>("resolved", resolved);
}

Shape Shape::read(const dictionary& dict, const polyMesh& mesh) {
    Shape shape = Shapes::named(compat::read<word>(dict, "type"), "shape")(dict, resolvedAxes(dict, mesh));
    shape.refinements = dict.lookupOrDefault<label>("refinements", shape.refinements);
    return shape;
}

} // namespace vofcheck
