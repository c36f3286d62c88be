using GgaFast.Encoded;

namespace GgaFast.Tests.Core.Encoded;

public class GeometryTests
{
    [Fact]
    public void The_Hilbert_curve_steps_from_each_cell_of_a_grid_to_a_neighbour()
    {
        Point[] grid = [.. Enumerable.Range(0, 64).Select(cell => new Point(cell % 8, cell / 8))];
        Point[] curve = Array.ConvertAll(Geometry.HilbertOrder(grid), index => grid[index]);
        Assert.All(curve.Zip(curve.Skip(1)), step =>
            Assert.Equal(1, Math.Abs(step.First.X - step.Second.X) + Math.Abs(step.First.Y - step.Second.Y))
        );
    }

    [Fact]
    public void A_matrix_of_a_plane_is_drawn_true_to_scale()
    {
        Point[] places = Geometry.Flatten(
            Travel.FromMatrices(
                new double[,]
                {
                    { 0, 3, 4 },
                    { 3, 0, 5 },
                    { 4, 5, 0 },
                }
            )
        );
        Travel drawn = Travel.Euclidean(places, Rounding.Thousandth);
        Assert.Equal((3, 4, 5), (drawn.Distance(0, 1), drawn.Distance(0, 2), drawn.Distance(1, 2)));
    }
}
