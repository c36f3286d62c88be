namespace GgaFast.Tests.Core.Routing.Rules;

public class OwnRoadsTests
{
    [Fact]
    public void A_type_with_a_matrix_of_its_own_pays_for_those_arcs() =>
        PlaneRoutes.AssertCost(
            7,
            Tiny.Roads(
                    new double[,]
                    {
                        { 0, 10 },
                        { 10, 0 },
                    }
                )
                .With(
                    Tiny.Van with
                    {
                        Travel = Travel.FromMatrices(
                            new double[,]
                            {
                                { 0, 3 },
                                { 4, 0 },
                            }
                        ),
                    }
                ),
            "a"
        );
}
