/**
 * Reads ranges as people select them. It finds the triangle in a grid of cells, lines other ranges
 * up with it, and builds a triangle from a list of payments. It also reads yield curves and
 * correlations.
 */
@Internal
package runoff.layout;

import runoff.Internal;
